import { TableChanged } from '../../../common/database-error.js';
import type { Session } from '../../../database/session.js';
import type { BatchOutcome } from '../../batch-outcome.js';
import type { PreparedRows, ReadRows, SheetWriter } from '../../destination.js';
import type { Target } from '../target/target.js';
import { BatchApplier } from './batch-applier.js';
import { RowPreparer, type CheckedBatch } from './row-preparer.js';
import type { WriteListener } from './write-listener.js';

/** Takes one sheet's rows into its table. */
export class TableWriter implements SheetWriter {
  private readonly applier: BatchApplier;
  private readonly preparer: RowPreparer;

  constructor(
    private readonly target: Target,
    listener: WriteListener,
  ) {
    this.applier = new BatchApplier(target, listener);
    this.preparer = new RowPreparer(target, this.applier);
  }

  get importerLabel(): string {
    return this.target.importer.label;
  }

  get version(): string | undefined {
    return this.target.importer.table.version;
  }

  async prepare(read: ReadRows): Promise<PreparedRows> {
    const batch = await this.preparer.prepare(read);
    return {
      position: batch.position,
      write: (session, outcome) => this.write(session, batch, outcome),
    };
  }

  /** Forgets what it has looked up, which a rollback may have made untrue. */
  private readonly forget = (): void => this.applier.decider.resolver.forget();

  private async write(
    session: Session,
    { invalid, candidates, read, leftOut, remarks }: CheckedBatch,
    outcome: BatchOutcome,
  ): Promise<void> {
    await this.lockTable(session, outcome.earlier.tableVersion);
    session.onRollback.add(this.forget);
    this.applier.decider.resolver.beginBatch();
    outcome.counts.read = read;
    outcome.counts.skipped = leftOut;
    outcome.remarks = remarks;
    for (const failure of invalid) this.applier.fail(failure, outcome);
    await this.applier.applyBatch(session, candidates, outcome);
  }

  /** `version` is the table's when the import began, which may be before this writer was made. */
  private async lockTable(session: Session, version: string | undefined): Promise<void> {
    const { table } = this.target.importer;
    if (version !== undefined && version !== table.version)
      throw new TableChanged(table.name, 'altered');
    await this.target.database.lockTable(session, table);
  }
}
