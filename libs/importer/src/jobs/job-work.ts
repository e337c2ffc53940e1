import { Injectable, Logger } from '@nestjs/common';
import { hasErrorCode, RowgateError, type ImportState } from '#protocol';
import { describeError, describeForLog } from '../common/describe-error.js';
import { Database } from '../database/database.js';
import { Interruptions } from '../imports/interruptions.js';
import { PlanCompiler } from '../imports/plan-compiler.js';
import { AccessStore } from '../stores/access-store.js';
import { PlanStore } from '../stores/plan-store.js';
import { AtomicJob } from './atomic-job.js';
import { BackgroundJob } from './background-job.js';
import { UndoJob } from './undo-job.js';

/** Does the job that an import's state calls for, and stops the import if that fails. */
@Injectable()
export class JobWork {
  private readonly logger = new Logger('Rowgate');

  constructor(
    private readonly database: Database,
    private readonly plans: PlanStore,
    private readonly access: AccessStore,
    private readonly compiler: PlanCompiler,
    private readonly background: BackgroundJob,
    private readonly atomic: AtomicJob,
    private readonly undo: UndoJob,
    private readonly interruptions: Interruptions,
  ) {}

  async perform(state: ImportState, owner: string, signal: AbortSignal): Promise<void> {
    try {
      await this.run(state, owner, signal);
    } catch (error) {
      if (!signal.aborted) await this.noteFault(state.id, owner, error);
    }
  }

  private async run(state: ImportState, owner: string, signal: AbortSignal): Promise<void> {
    const { id, status, atomic } = state;
    if (status === 'undoing') return this.undo.run(state, owner, signal);
    const plan = await this.database.read((session) => this.plans.get(session, id));
    const authority = await this.database.read((session) => this.access.get(session, id));
    const destination = await this.compiler.compile(id, plan, authority);
    return (atomic ? this.atomic : this.background).run({ state, owner, destination, signal });
  }

  private async noteFault(id: string, owner: string, error: unknown): Promise<void> {
    if (hasErrorCode(error, 'import_ended', 'not_sender')) return;
    if (!(error instanceof RowgateError))
      this.logger.error(`A job failed: ${describeForLog(error)}`, { importId: id });
    // Left as it is, the job counts as abandoned, and is taken up again when the database is back.
    if (describeError(error).code !== 'database_unavailable')
      await this.interruptions.stop(id, owner, { fault: error });
  }
}
