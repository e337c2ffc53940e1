import { setImmediate as nextTurn } from 'node:timers/promises';
import type { SheetOutlook, SheetPlan, SourceRow } from '#protocol';
import type { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import type { Importer } from '../importers/importer.js';
import { CreationRecorder } from '../undo/creation-recorder.js';
import { bindFields } from '../validation/bind-fields.js';
import { RowChecker } from '../validation/row-checker.js';
import { BatchOutcome } from './batch-outcome.js';
import { RowCreator, type PreparedRow } from './row-creator.js';

/** Checking pauses this often, or the batch being written would wait to send its next statement. */
const CELLS_PER_SLICE = 500;

/** Everything needed to take one sheet's rows into its table. It holds no state of an import. */
export class SheetWriter {
  readonly outlook: SheetOutlook;
  private readonly checker: RowChecker;
  private readonly creator: RowCreator;

  constructor(database: Database, importer: Importer, plan: SheetPlan) {
    this.checker = new RowChecker(importer, bindFields(importer, plan), plan.columns.length);
    const recorder = new CreationRecorder(database.dialect, importer.table, this.checker.columns);
    this.creator = new RowCreator(database, importer.table, this.checker, recorder);
    this.outlook = { noUndo: recorder.noUndo };
  }

  async prepare(sources: readonly SourceRow[]): Promise<PreparedRow[]> {
    const rowsPerSlice = Math.ceil(CELLS_PER_SLICE / this.checker.columns.length);
    const prepared: PreparedRow[] = [];
    for (let start = 0; start < sources.length; start += rowsPerSlice) {
      await nextTurn();
      const slice = sources.slice(start, start + rowsPerSlice);
      const checked = await Promise.all(slice.map((source) => this.checker.check(source)));
      for (const row of checked) prepared.push(this.creator.prepare(row));
    }
    return prepared;
  }

  async write(session: Session, rows: readonly PreparedRow[]): Promise<BatchOutcome> {
    const outcome = new BatchOutcome(rows.length);
    const valid: PreparedRow[] = [];
    for (const row of rows) {
      if (row.problems.length > 0) outcome.fail(row.source, row.problems);
      else valid.push(row);
    }
    await this.creator.create(session, valid, outcome);
    return outcome;
  }
}
