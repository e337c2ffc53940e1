import { Injectable, Logger } from '@nestjs/common';
import { hasErrorCode, RowgateError, type ImportState } from '#protocol';
import { AccessStore } from '../access/access-store.js';
import { RedisLink } from '../cluster/redis-link.js';
import { newQueuedOwner, QUEUED_PREFIX, type Ticket } from '../cluster/ticket.js';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import { describeError, describeForLog } from '../gateway/describe-error.js';
import type { StoredImport } from '../history/import-store.js';
import { PlanStore } from '../history/plan-store.js';
import { ImportLedger } from '../imports/import-ledger.js';
import { Planner } from '../imports/planner.js';
import { Stops } from '../imports/stops.js';
import { UndoJob } from '../undo/undo-job.js';
import { AtomicJob } from './atomic-job.js';
import { BackgroundJob } from './background-job.js';
import { Presence } from './presence.js';

/** Like a ledger's change. Making `jobOwner` the import's owner sets a job going for it. */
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
  private readonly logger = new Logger('Rowgate');
  private isClosed = false;

  constructor(
    private readonly database: Database,
    private readonly plans: PlanStore,
    private readonly access: AccessStore,
    private readonly ledger: ImportLedger,
    private readonly planner: Planner,
    private readonly presence: Presence,
    private readonly background: BackgroundJob,
    private readonly atomic: AtomicJob,
    private readonly undo: UndoJob,
    private readonly stops: Stops,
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

  /** Resolves when the job has come to rest, or at once if the ticket is no longer good. */
  async runQueued({ id, owner }: Ticket): Promise<void> {
    if (this.isClosed) return;
    let taker: string | undefined;
    await this.runHere(id, (stored, jobOwner) => {
      taker = jobOwner;
      return stored.owner === owner ? { state: stored.state, owner: jobOwner } : stored;
    });
    const job = this.jobs.get(id);
    if (job?.owner === taker) await job?.ended;
  }

  /** A job would notice at its next batch, but it may be waiting for its turn. */
  stopIfTaken({ state, owner }: StoredImport): void {
    const job = this.jobs.get(state.id);
    if (job && job.owner !== owner && job.revision < state.revision) job.controller.abort();
  }

  private async enqueue(id: string, change: HandOver): Promise<ImportState> {
    const owner = newQueuedOwner();
    const chosen: { owner?: string } = {};
    const state = await this.ledger.change(id, async (stored, session) => {
      const next = await change(stored, owner, session);
      chosen.owner = next.owner;
      return next;
    });
    if (chosen.owner === owner) this.link.enqueue({ id, owner });
    return state;
  }

  private async runHere(id: string, change: HandOver): Promise<ImportState> {
    const owner = this.presence.newOwner();
    const chosen: { owner?: string } = {};
    await this.presence.enter(owner, id);
    try {
      const state = await this.ledger.change(id, async (stored, session) => {
        const next = await change(stored, owner, session);
        chosen.owner = next.owner;
        return next;
      });
      if (chosen.owner === owner && !this.isClosed) this.begin(state, owner);
      else this.presence.leave(owner, id);
      return state;
    } catch (error) {
      this.presence.leave(owner, id);
      throw error;
    }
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

  private begin(state: ImportState, owner: string): void {
    const { id, revision } = state;
    const controller = new AbortController();
    const ended = this.run(state, owner, controller.signal)
      .catch((error: unknown) =>
        controller.signal.aborted ? undefined : this.noteFault(id, owner, error),
      )
      .finally(() => {
        if (this.jobs.get(id)?.controller === controller) this.jobs.delete(id);
        this.presence.leave(owner, id);
      });
    this.jobs.set(id, { owner, revision, isUndo: state.status === 'undoing', controller, ended });
  }

  private async run(state: ImportState, owner: string, signal: AbortSignal): Promise<void> {
    const { id, status, atomic } = state;
    if (status === 'undoing') return this.undo.run(id, owner, signal);
    const plan = await this.database.read((session) => this.plans.get(session, id));
    const authority = await this.database.read((session) => this.access.get(session, id));
    const program = await this.planner.compile(id, plan, authority);
    return (atomic ? this.atomic : this.background).run({ state, owner, program, signal });
  }

  private async noteFault(id: string, owner: string, error: unknown): Promise<void> {
    if (hasErrorCode(error, 'import_ended', 'not_sender')) return;
    if (!(error instanceof RowgateError))
      this.logger.error(`A job failed: ${describeForLog(error)}`, { importId: id });
    // Left as it is, the job counts as abandoned, and is taken up again when the database is back.
    if (describeError(error).code !== 'database_unavailable')
      await this.stops.stop(id, owner, error);
  }
}
