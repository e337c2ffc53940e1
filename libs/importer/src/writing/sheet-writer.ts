import { setImmediate as nextTurn } from 'node:timers/promises';
import type { SheetOutlook, SheetPlan, SourceRow } from '#protocol';
import type { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import type { Importer } from '../importers/importer.js';
import { CreationRecorder } from '../undo/creation-recorder.js';
import { bindFields } from '../validation/bind-fields.js';
import { RowChecker, type CheckedRow } from '../validation/row-checker.js';
import type { BatchOutcome } from './batch-outcome.js';
import { RowCreator, type Insertion } from './row-creator.js';

export interface PreparedRows {
  invalid: CheckedRow[];
  insertions: Insertion[];
}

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

  async prepare(sources: readonly SourceRow[]): Promise<PreparedRows> {
    const rowsPerSlice = Math.ceil(CELLS_PER_SLICE / this.checker.columns.length);
    const valid: CheckedRow[] = [];
    const invalid: CheckedRow[] = [];
    for (let start = 0; start < sources.length; start += rowsPerSlice) {
      await nextTurn();
      const slice = sources.slice(start, start + rowsPerSlice);
      for (const row of await settle(slice.map((source) => this.checker.check(source)))) {
        if (row.problems.length === 0) this.creator.checkSize(row);
        (row.problems.length === 0 ? valid : invalid).push(row);
      }
    }
    return { invalid, insertions: this.creator.plan(valid) };
  }

  async write(session: Session, rows: PreparedRows, outcome: BatchOutcome): Promise<void> {
    for (const { source, problems } of rows.invalid) outcome.fail(source, problems);
    for (const insertion of rows.insertions) await this.creator.insert(session, insertion, outcome);
  }
}

/** `Promise.all`, without its cost for each item when nothing is pending. */
function settle<Item>(items: (Item | Promise<Item>)[]): Item[] | Promise<Item[]> {
  return items.some((item) => item instanceof Promise) ? Promise.all(items) : (items as Item[]);
}
