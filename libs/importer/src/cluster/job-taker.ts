import { Injectable, Logger } from '@nestjs/common';
import { Semaphore } from 'async-mutex';
import { Database } from '../database/database.js';
import { JobRunner } from '../jobs/job-runner.js';
import { RedisLink } from './redis-link.js';
import { QUEUED_PREFIX, type Ticket } from './ticket.js';

/** More would only share this server's thread, while another server might be idle. */
const JOBS_AT_ONCE = 8;
/** BullMQ delivers in milliseconds, so a ticket this old is lost, or every server is busy. */
const OVERDUE_MS = 3000;
const NEGLECTED_MS = 60_000;

/** Takes queued jobs while this server has room: from BullMQ, or failing that from the database. */
@Injectable()
export class JobTaker {
  readonly concurrency = JOBS_AT_ONCE;
  private readonly places = new Semaphore(this.concurrency);
  private readonly logger = new Logger('Rowgate');
  private neglected = new Set<string>();

  constructor(
    private readonly database: Database,
    private readonly jobs: JobRunner,
    private readonly link: RedisLink,
  ) {}

  /** If taking it fails, the ticket stays in the database and falls overdue. */
  run(ticket: Ticket): Promise<void> {
    return this.places.runExclusive(() => this.jobs.runQueued(ticket)).catch(() => undefined);
  }

  async takeOverdue(): Promise<void> {
    if (this.places.isLocked()) return;
    const overdue = await this.findWaiting(this.link.isUp ? OVERDUE_MS : 0);
    for (const ticket of overdue.slice(0, this.places.getValue())) void this.run(ticket);
  }

  /** For a server that runs no jobs, whose operator may have forgotten to start one that does. */
  async warnOfNeglected(): Promise<void> {
    const ids = (await this.findWaiting(NEGLECTED_MS)).map(({ id }) => id);
    for (const id of ids.filter((each) => !this.neglected.has(each)))
      this.logger.warn(`Import ${id} has waited a minute for a worker. Start one, or one more.`);
    this.neglected = new Set(ids);
  }

  private findWaiting(leastMs: number): Promise<Ticket[]> {
    return this.database.read((session) =>
      session.select<Ticket>(
        'SELECT id, owner FROM rowgate_imports WHERE owner LIKE ? AND updated_at <= ? ORDER BY updated_at',
        [`${QUEUED_PREFIX}%`, Date.now() - leastMs],
      ),
    );
  }
}
