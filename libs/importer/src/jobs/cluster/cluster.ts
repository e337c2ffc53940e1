import { setTimeout as sleep } from 'node:timers/promises';
import {
  Inject,
  Injectable,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { throttlePerImport } from '../../api/progress-feed.js';
import { OPTIONS, type InternalOptions } from '../../common/options.js';
import { redisOf } from '../../common/redis-option.js';
import { ImportLedger } from '../../imports/import-lifecycle.js';
import { JobRunner } from '../job-runner.js';
import type { Ticket } from '../redis/queued-job.js';
import { RedisLink } from '../redis/redis-link.js';
import { JobTaker } from './queue-worker.js';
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
    private readonly taker: JobTaker,
    private readonly ledger: ImportLedger,
    private readonly jobs: JobRunner,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const { link, remote, taker, ledger } = this;
    if (!link.isConfigured) return;
    const runsJobs = redisOf(this.options)?.jobs !== 'none';

    ledger.changes.subscribe((state) => remote.noteKnown(state));
    throttlePerImport(ledger.changes).subscribe(({ id }) => link.announce(id));
    remote.changes.subscribe((stored) => this.jobs.stopIfTaken(stored));

    const worker = { concurrency: taker.concurrency, run: (ticket: Ticket) => taker.run(ticket) };
    await link.open(
      { onChanged: (id) => remote.noteChanged(id), worker: runsJobs ? worker : undefined },
      this.closing.signal,
    );
    void this.repeat(READ_MS, () => remote.readDue());
    void this.repeat(SEARCH_MS, () => remote.search());
    if (runsJobs) void this.repeat(TAKE_MS, () => taker.takeOverdue());
    else void this.repeat(SEARCH_MS, () => taker.warnOfNeglected());
  }

  /** The first step of a shutdown, so that no job is delivered to a server that is stopping. */
  onModuleDestroy(): void {
    this.closing.abort();
  }

  private async repeat(intervalMs: number, chore: () => Promise<void>): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      // The caretaker logs that the database is away, and the next search makes up for the gap.
      await chore().catch(() => undefined);
      await sleep(intervalMs, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }
}
