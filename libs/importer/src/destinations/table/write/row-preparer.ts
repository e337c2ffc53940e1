import { setImmediate as nextTurn } from 'node:timers/promises';
import { isNonData, remarkOn, withRemarks, type Remark, type SourceRow } from '#protocol';
import { createRowEditor, faultProblem, type RowEditor } from '#values';
import type { Failure } from '../../../stores/failure-store.js';
import { isInvalid, problemsOfInvalid, type CheckedRow } from '../../../validation/checked-row.js';
import type { ReadRows } from '../../destination.js';
import type { Target } from '../target/target.js';
import type { BatchApplier, Candidates } from './batch-applier.js';
import { OptimisticInsert } from './optimistic-insert.js';

interface Tally {
  read: number;
  leftOut: number;
  remarks: Remark[];
  /** The number of the last row that was read. */
  position: number;
}

export interface CheckedBatch extends Tally {
  invalid: Failure[];
  candidates: Candidates;
}

/** Checking pauses this often, or the batch being written would wait to send its next statement. */
const CELLS_PER_SLICE = 1000;

/** Does all for a batch that needs no connection, a slice at a time, so that its rows die young. */
export class RowPreparer {
  private readonly edit: RowEditor;
  private readonly rowsPerSlice: number;

  constructor(
    private readonly target: Target,
    private readonly applier: BatchApplier,
  ) {
    const { edits, keepsDoubtfulRows } = target;
    const { fields, columns } = target.checker;
    this.edit = createRowEditor(edits, keepsDoubtfulRows);
    // A pattern can take milliseconds over one long value.
    const hasPattern = fields.some(({ field }) =>
      field.rules?.some(({ kind }) => kind === 'pattern'),
    );
    this.rowsPerSlice = hasPattern ? 1 : Math.ceil(CELLS_PER_SLICE / columns.length);
  }

  async prepare(read: ReadRows): Promise<CheckedBatch> {
    const { checker, importer } = this.target;
    const candidates = this.applier.gather(() => this.edited(read(), noTally()));
    const prepared: CheckedBatch = { ...noTally(), invalid: [], candidates };
    // An importer's own check of many rows sees the whole batch, and may yet fail any of them.
    const unsettled: CheckedRow[] = [];

    for (const slice of inSlices(this.edited(read(), prepared), this.rowsPerSlice)) {
      await nextTurn();
      const rows = await this.check(slice);
      if (importer.checkBatch) unsettled.push(...rows);
      else this.sort(rows, prepared);
    }
    await checker.checkBatch(unsettled);
    this.sort(unsettled, prepared);
    if (candidates instanceof OptimisticInsert) candidates.insert.seal();
    return prepared;
  }

  private *edited(originals: Iterable<SourceRow>, tally: Tally): Generator<SourceRow> {
    for (const original of originals) {
      tally.read++;
      tally.position = original.number;
      const row = this.edit(original);
      if (row) yield row;
      else noteSkipped(original, tally);
    }
  }

  private async check(sources: readonly SourceRow[]): Promise<CheckedRow[]> {
    const rows = await settle(sources.map((source) => this.target.checker.check(source)));
    for (const row of rows) {
      if (!isInvalid(row) && !this.applier.inserter.fits(row.values))
        row.problems.push(faultProblem('row_too_large'));
    }
    return rows;
  }

  private sort(rows: readonly CheckedRow[], { invalid, candidates }: CheckedBatch): void {
    for (const row of rows) {
      if (!isInvalid(row)) candidates.push(row);
      else invalid.push({ source: row.source, problems: problemsOfInvalid(row, this.target.mode) });
    }
  }
}

function noTally(): Tally {
  return { read: 0, leftOut: 0, remarks: [], position: 0 };
}

function noteSkipped({ number, flag }: SourceRow, tally: Tally): void {
  tally.leftOut++;
  if (isNonData(flag)) tally.remarks = withRemarks(tally.remarks, [remarkOn(flag, number)]);
}

function* inSlices<Item>(items: Iterable<Item>, length: number): Generator<Item[]> {
  let slice: Item[] = [];
  for (const item of items) {
    if (slice.push(item) < length) continue;
    yield slice;
    slice = [];
  }
  if (slice.length > 0) yield slice;
}

/** `Promise.all`, without its cost for each item when nothing is pending. */
function settle<Item>(items: (Item | Promise<Item>)[]): Item[] | Promise<Item[]> {
  return items.some((item) => item instanceof Promise) ? Promise.all(items) : (items as Item[]);
}
