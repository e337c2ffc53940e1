import type { SheetPlan, SheetPreview } from '#protocol';
import { TableChanged } from '../../../common/database-error.js';
import type { Database } from '../../../database/database.js';
import type { Session } from '../../../database/session.js';
import { assertUnchanged } from '../../../database/sql/table-version.js';
import type { Importer } from '../../../importers/importer.js';
import { bindFields } from '../../../validation/bind-fields.js';
import { RowChecker } from '../../../validation/row-checker.js';
import type { BatchOutcome } from '../../batch-outcome.js';
import type { DryRun } from '../../dry-run/dry-run.js';
import { chooseKey } from '../target/choose-key.js';
import type { Target } from '../target/target.js';
import { BatchApplier } from './batch-applier.js';
import type { ReadRows } from './packed-rows.js';
import { RowPreparer, type PreparedRows } from './row-preparer.js';

/** Everything needed to take one sheet's rows into its table. */
export class SheetWriter {
  readonly target: Target;
  private readonly applier: BatchApplier;
  private readonly preparer: RowPreparer;

  constructor(database: Database, importer: Importer, plan: SheetPlan, dryRun?: DryRun) {
    const { mode = 'create', blank = 'keep', columns } = plan;
    const checker = new RowChecker(importer, bindFields(importer, plan), columns.length, mode);
    const table = dryRun?.scratchFor(importer.table) ?? importer.table;
    this.target = {
      database,
      importer,
      table,
      checker,
      mode,
      blank,
      key: chooseKey(importer, checker, plan),
      dryRun,
    };
    this.applier = new BatchApplier(this.target);
    this.preparer = new RowPreparer(this.target, this.applier, plan.edits);
  }

  get preview(): SheetPreview {
    const { mode, key, checker } = this.target;
    return {
      noUndo: mode === 'update' ? undefined : this.applier.creator.recorder.noUndo,
      key: key?.positions.flatMap((position) => checker.fieldAt(position)?.field.name ?? []),
    };
  }

  /** Forgets what it has looked up, which a rollback may have made untrue. */
  private readonly forget = (): void => this.applier.decider.resolver.forget();

  /** `version` is the table's when the import began, which may be before this writer was made. */
  async assertUnchanged(session: Session, version: string | undefined): Promise<void> {
    const { database, importer } = this.target;
    const { table } = importer;
    if (version !== undefined && version !== table.version)
      throw new TableChanged(table.name, 'altered');
    await assertUnchanged(database.dialect, session, table);
  }

  prepare(read: ReadRows): Promise<PreparedRows> {
    return this.preparer.prepare(read);
  }

  async write(
    session: Session,
    { invalid, candidates, read, leftOut }: PreparedRows,
    outcome: BatchOutcome,
  ): Promise<void> {
    session.onRollback.add(this.forget);
    this.applier.decider.resolver.beginBatch();
    outcome.counts.read = read;
    outcome.counts.skipped = leftOut;
    for (const failure of invalid) this.applier.fail(failure, outcome);
    await this.applier.applyBatch(session, candidates, outcome);
  }
}
