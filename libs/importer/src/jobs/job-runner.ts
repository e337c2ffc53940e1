import { Injectable } from '@nestjs/common';
import type { ImportState } from '#protocol';
import type { Session } from '../database/session.js';
import { ImportLifecycle } from '../imports/import-lifecycle.js';
import type { StoredImport } from '../stores/import-store.js';
import { Heartbeat } from './heartbeat.js';
import { JobWork } from './job-work.js';
import { newQueuedOwner, QUEUED_PREFIX, type QueuedJob } from './redis/queued-job.js';
import { RedisLink } from './redis/redis-link.js';

/** Like a `Change`. Making `jobOwner` the import's owner sets a job going for it. */
export type HandOver = (
  stored: StoredImport,
  jobOwner: string,
  session: Session,
) => StoredImport | Promise<StoredImport>;

interface Job {
  owner: string;
  /** The import's, when the job took it. */
  revision: number;
  isUndo: boolean;
  controller: AbortController;
  ended: Promise<void>;
}

/** Runs what needs no sender: applying parked batches, and undoing. The database says what is due. */
@Injectable()
export class JobRunner {
  private readonly jobs = new Map<string, Job>();
  private isClosed = false;

  constructor(
    private readonly lifecycle: ImportLifecycle,
    private readonly heartbeat: Heartbeat,
    private readonly work: JobWork,
    private readonly link: RedisLink,
  ) {}

  isRunning(id: string): boolean {
    return this.jobs.has(id);
  }

  /** Whether the owner stands for a job that waits in the queue, and so has not been abandoned. */
  isQueued(owner: string): boolean {
    return this.link.isConfigured && owner.startsWith(QUEUED_PREFIX);
  }

  /** With Redis the job is queued, for whichever server has room. Otherwise it runs here. */
  handOver(id: string, change: HandOver): Promise<ImportState> {
    return this.link.isConfigured ? this.enqueue(id, change) : this.runHere(id, change);
  }

  /** Resolves when the job has come to rest, or at once if the job is no longer good. */
  async runQueued({ id, owner }: QueuedJob): Promise<void> {
    if (this.isClosed) return;
    let worker: string | undefined;
    await this.runHere(id, (stored, jobOwner) => {
      worker = jobOwner;
      return stored.owner === owner ? { state: stored.state, owner: jobOwner } : stored;
    });
    const job = this.jobs.get(id);
    if (job?.owner === worker) await job?.ended;
  }

  /** A job would notice at its next batch, but it may be waiting for its turn. */
  stopIfTaken({ state, owner }: StoredImport): void {
    const job = this.jobs.get(state.id);
    if (job && job.owner !== owner && job.revision < state.revision) job.controller.abort();
  }

  /** On SQLite an all-or-nothing job holds the only connection, so a cancel can't wait to be noticed. */
  async stopApplying(id: string): Promise<void> {
    const job = this.jobs.get(id);
    if (!job || job.isUndo) return;
    job.controller.abort();
    await job.ended;
  }

  /** Stops every job at its next batch. Their imports stay as they are, for the next server. */
  async close(): Promise<void> {
    this.isClosed = true;
    const jobs = [...this.jobs.values()];
    for (const { controller } of jobs) controller.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
  }

  private async enqueue(id: string, change: HandOver): Promise<ImportState> {
    const owner = newQueuedOwner();
    const { state, isTaken } = await this.offer(id, owner, change);
    if (isTaken) this.link.enqueue({ id, owner });
    return state;
  }

  private async runHere(id: string, change: HandOver): Promise<ImportState> {
    const owner = this.heartbeat.newOwner();
    await this.heartbeat.enter(owner, id);
    try {
      const { state, isTaken } = await this.offer(id, owner, change);
      if (isTaken && !this.isClosed) this.begin(state, owner);
      else this.heartbeat.leave(owner, id);
      return state;
    } catch (error) {
      this.heartbeat.leave(owner, id);
      throw error;
    }
  }

  private async offer(
    id: string,
    owner: string,
    change: HandOver,
  ): Promise<{ state: ImportState; isTaken: boolean }> {
    let isTaken = false;
    const state = await this.lifecycle.change(id, async (stored, session) => {
      const next = await change(stored, owner, session);
      isTaken = next.owner === owner;
      return next;
    });
    return { state, isTaken };
  }

  private begin(state: ImportState, owner: string): void {
    const { id, revision } = state;
    // An earlier job has just lost the import, and would be forgotten before it noticed.
    this.jobs.get(id)?.controller.abort();
    const controller = new AbortController();
    const ended = this.work.perform(state, owner, controller.signal).finally(() => {
      if (this.jobs.get(id)?.controller === controller) this.jobs.delete(id);
      this.heartbeat.leave(owner, id);
    });
    this.jobs.set(id, { owner, revision, isUndo: state.status === 'undoing', controller, ended });
  }
}
