import { setImmediate as nextTurn } from 'node:timers/promises';
import type { SheetOutlook, SheetPlan, SourceRow } from '#protocol';
import { createRowEditor, type RowEditor } from '#values';
import type { Database } from '../database/database.js';
import { TableChanged } from '../database/database-error.js';
import type { Session } from '../database/session.js';
import { assertUnchanged } from '../database/table-version.js';
import type { Rehearsal } from '../dry-run/rehearsal.js';
import type { Importer } from '../importers/importer.js';
import { bindFields } from '../validation/bind-fields.js';
import { isInvalid, problemsOfInvalid, type CheckedRow } from '../validation/checked-row.js';
import { RowChecker } from '../validation/row-checker.js';
import { BatchApplier } from './batch-applier.js';
import type { BatchOutcome } from './batch-outcome.js';
import { chooseKey } from './choose-key.js';
import type { Decision } from './decision.js';
import type { Target } from './target.js';

export interface PreparedRows {
  invalid: CheckedRow[];
  candidates: CheckedRow[];
  leftOut: number;
  decision?: Decision;
}

/** Checking pauses this often, or the batch being written would wait to send its next statement. */
const CELLS_PER_SLICE = 500;

/** Everything needed to take one sheet's rows into its table. */
export class SheetWriter {
  readonly target: Target;
  private readonly applier: BatchApplier;
  private readonly edit: RowEditor | undefined;

  constructor(database: Database, importer: Importer, plan: SheetPlan, rehearsal?: Rehearsal) {
    const { mode = 'create', blank = 'keep', columns } = plan;
    const checker = new RowChecker(importer, bindFields(importer, plan), columns.length, mode);
    const table = rehearsal?.standInFor(importer.table) ?? importer.table;
    this.target = {
      database,
      importer,
      table,
      checker,
      mode,
      blank,
      key: chooseKey(importer, checker, plan),
      rehearsal,
    };
    this.applier = new BatchApplier(this.target);
    this.edit = plan.edits && createRowEditor(plan.edits);
  }

  get outlook(): SheetOutlook {
    const { mode, key, checker } = this.target;
    return {
      noUndo: mode === 'update' ? undefined : this.applier.creator.recorder.noUndo,
      key: key?.positions.flatMap((position) => checker.fieldAt(position)?.field.name ?? []),
    };
  }

  /** Forgets what it has looked up, which a rollback may have made untrue. */
  private readonly forget = (): void => this.applier.decider.linker.forget();

  /** `version` is the table's when the import began, which may be before this writer was made. */
  async assertUnchanged(session: Session, version: string | undefined): Promise<void> {
    const { database, importer } = this.target;
    const { table } = importer;
    if (version !== undefined && version !== table.version)
      throw new TableChanged(table.name, 'altered');
    await assertUnchanged(database.dialect, session, table);
  }

  async prepare(originals: readonly SourceRow[]): Promise<PreparedRows> {
    const { checker } = this.target;
    const { edit } = this;
    const sources = edit ? originals.flatMap((row) => edit(row) ?? []) : originals;
    // A pattern can take milliseconds over one long value.
    const hasPattern = checker.fields.some(({ field }) =>
      field.rules?.some(({ kind }) => kind === 'pattern'),
    );
    const rowsPerSlice = hasPattern ? 1 : Math.ceil(CELLS_PER_SLICE / checker.columns.length);
    const rows: CheckedRow[] = [];
    for (let start = 0; start < sources.length; start += rowsPerSlice) {
      await nextTurn();
      const slice = sources.slice(start, start + rowsPerSlice);
      for (const row of await settle(slice.map((source) => checker.check(source)))) {
        if (!isInvalid(row)) this.applier.creator.checkSize(row);
        rows.push(row);
      }
    }
    await checker.checkBatch(rows);
    const candidates = rows.filter((row) => !isInvalid(row));
    return {
      invalid: rows.filter(isInvalid),
      candidates,
      leftOut: originals.length - sources.length,
      decision: this.applier.anticipate(candidates),
    };
  }

  async write(
    session: Session,
    { invalid, candidates, leftOut, decision }: PreparedRows,
    outcome: BatchOutcome,
  ): Promise<void> {
    session.onRollback.add(this.forget);
    this.applier.decider.linker.beginBatch();
    outcome.counts.read = invalid.length + candidates.length + leftOut;
    outcome.counts.skipped = leftOut;
    for (const row of invalid)
      this.applier.fail(row, problemsOfInvalid(row, this.target.mode), outcome);
    await this.applier.applyBatch(session, candidates, outcome, decision);
  }
}

/** `Promise.all`, without its cost for each item when nothing is pending. */
function settle<Item>(items: (Item | Promise<Item>)[]): Item[] | Promise<Item[]> {
  return items.some((item) => item instanceof Promise) ? Promise.all(items) : (items as Item[]);
}
