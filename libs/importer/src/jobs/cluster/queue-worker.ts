import { Inject, Injectable, Logger } from '@nestjs/common';
import type { Limits } from '#protocol';
import { LIMITS } from '../../common/server-limits.js';
import { Database } from '../../database/database.js';
import { capacityOf } from '../../imports/scheduler/capacity.js';
import { ServerStore } from '../../stores/server-store.js';
import { JobRunner } from '../job-runner.js';
import { QUEUED_PREFIX, type QueuedJob } from '../redis/queued-job.js';
import { RedisLink } from '../redis/redis-link.js';

/** BullMQ delivers in milliseconds, so a job this old is lost, or every server is full. */
const OVERDUE_MS = 2000;
/** For each job in hand, so that the least busy server is the first to take an overdue one. */
const HANDICAP_MS = 250;
const LONGEST_HANDICAP_MS = 3000;
const NEGLECTED_MS = 60_000;

/**
 * Takes queued jobs: from BullMQ while this server has room, and overdue ones from the database even
 * when it has none. Only on a server does a job take turns with the others, and learn its place.
 */
@Injectable()
export class QueueWorker {
  readonly concurrency: number;
  private readonly pending = new Set<string>();
  private readonly logger = new Logger('Rowgate');
  private neglected = new Set<string>();

  constructor(
    private readonly database: Database,
    private readonly servers: ServerStore,
    private readonly jobs: JobRunner,
    private readonly link: RedisLink,
    @Inject(LIMITS) limits: Limits,
  ) {
    this.concurrency = capacityOf(limits, database).total;
  }

  /** If taking it fails, the job stays in the database and falls overdue. */
  async run(job: QueuedJob): Promise<void> {
    if (this.pending.has(job.owner)) return;
    this.pending.add(job.owner);
    await this.jobs.runQueued(job).catch(() => undefined);
    this.pending.delete(job.owner);
  }

  async takeOverdue(): Promise<void> {
    const overdueMs = this.link.isUp ? OVERDUE_MS : 0;
    for (const { waitedMs, ...job } of await this.findWaiting()) {
      const handicapMs = Math.min(this.pending.size * HANDICAP_MS, LONGEST_HANDICAP_MS);
      if (waitedMs >= overdueMs + handicapMs) void this.run(job);
    }
  }

  /** For a server that runs no jobs, whose operator may have forgotten to start one that does. */
  async warnOfNeglected(): Promise<void> {
    const waiting = await this.findWaiting();
    const ids = waiting.filter(({ waitedMs }) => waitedMs >= NEGLECTED_MS).map(({ id }) => id);
    for (const importId of ids.filter((id) => !this.neglected.has(id)))
      this.logger.warn('A job has waited a minute, and no server has taken it. Start a worker.', {
        importId,
      });
    this.neglected = new Set(ids);
  }

  private async findWaiting(): Promise<(QueuedJob & { waitedMs: number })[]> {
    const waiting = await this.database.read((session) =>
      this.servers.ownedBy(session, QUEUED_PREFIX),
    );
    return waiting.map(({ updatedAt, ...job }) => ({ ...job, waitedMs: Date.now() - updatedAt }));
  }
}
