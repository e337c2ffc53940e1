import { setTimeout as sleep } from 'node:timers/promises';
import {
  Inject,
  Injectable,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { OPTIONS, type InternalOptions } from '../../common/options.js';
import { redisOf } from '../../common/redis-option.js';
import { TableCreator } from '../../importers/table-creator.js';
import { ImportLifecycle } from '../../imports/import-lifecycle.js';
import { throttlePerImport } from '../../imports/throttle.js';
import { JobRunner } from '../job-runner.js';
import type { QueuedJob } from '../redis/queued-job.js';
import { RedisLink } from '../redis/redis-link.js';
import { QueueWorker } from './queue-worker.js';
import { RemoteChanges } from './remote-changes.js';

/** How soon a change that Redis has told of is read. It asks the database only if there is one. */
const READ_MS = 100;
/** How soon what Redis has lost is made up for. */
const SEARCH_MS = 2000;
const TAKE_MS = 500;

/** Joins this server to the others on its database, if it has been given Redis. */
@Injectable()
export class Cluster implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly closing = new AbortController();

  constructor(
    private readonly link: RedisLink,
    private readonly remote: RemoteChanges,
    private readonly worker: QueueWorker,
    private readonly lifecycle: ImportLifecycle,
    private readonly jobs: JobRunner,
    private readonly tables: TableCreator,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const { link, remote, worker, lifecycle } = this;
    if (!link.isConfigured) return;
    const runsJobs = redisOf(this.options)?.jobs !== 'none';

    lifecycle.changes.subscribe((state) => remote.noteKnown(state));
    throttlePerImport(lifecycle.changes).subscribe(({ id }) => link.announce(id));
    remote.changes.subscribe((stored) => this.jobs.stopIfTaken(stored));
    remote.changes.subscribe(({ state }) => void this.tables.follow(state));

    const consumer = { concurrency: worker.concurrency, run: (job: QueuedJob) => worker.run(job) };
    await link.open(
      { onChanged: (id) => remote.noteChanged(id), worker: runsJobs ? consumer : undefined },
      this.closing.signal,
    );
    void this.repeat(READ_MS, () => remote.readDue());
    void this.repeat(SEARCH_MS, () => remote.search());
    if (runsJobs) void this.repeat(TAKE_MS, () => worker.takeOverdue());
    else void this.repeat(SEARCH_MS, () => worker.warnOfNeglected());
  }

  /** The first step of a shutdown, so that no job is delivered to a server that is stopping. */
  onModuleDestroy(): void {
    this.closing.abort();
  }

  private async repeat(intervalMs: number, chore: () => Promise<void>): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      // The maintenance service logs that the database is away, and the next search makes up for the gap.
      await chore().catch(() => undefined);
      await sleep(intervalMs, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }
}
