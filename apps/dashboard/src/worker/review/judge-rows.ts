import {
  cellText,
  isNonData,
  type Edits,
  type FailedRow,
  type Problem,
  type SourceRow,
} from '#protocol';
import { createRowEditor } from '#values';
import type { ReviewRow, RowFilter } from '../../model/review-types.js';
import type { RowCheck } from './row-check.js';

/** What the server said of a row, with the cells that it saw. */
export type Verdict = Pick<FailedRow, 'number' | 'cells' | 'problems'>;

export interface JudgedRow extends ReviewRow {
  /** Whether the browser alone would let it through. */
  isPlausible: boolean;
}

export type Judge = (rows: readonly SourceRow[], verdicts: readonly Verdict[]) => JudgedRow[];

/** Lays the edits over rows, and gives each the browser's problems and those of the server that stand. */
export function createJudge(check: RowCheck, edits: Edits, keepsDoubtfulRows = false): Judge {
  const edit = createRowEditor({ ...edits, leftOut: [] }, keepsDoubtfulRows);
  const kept = new Set(edits.kept);
  const leftOut = new Set(edits.leftOut);

  return (rows, verdicts) => {
    const verdictOf = new Map(verdicts.map((verdict) => [verdict.number, verdict]));
    return rows.map((source) => {
      const row = edit(source) ?? source;
      const isLeftOut = leftOut.has(row.number);
      const skippedAs = isNonData(row.flag) ? row.flag : undefined;
      const isTaken = !isLeftOut && !skippedAs;
      const own = isTaken ? check(row) : [];
      const verdict = isTaken ? verdictOf.get(row.number) : undefined;
      return {
        number: row.number,
        cells: row.cells,
        original: row === source || isSameRow(row, source) ? undefined : source.cells,
        isLeftOut,
        skippedAs,
        isKept: source.flag !== undefined && kept.has(row.number),
        isPlausible: isTaken && own.length === 0,
        problems: verdict ? [...own, ...standingProblems(verdict, row, own)] : own,
      };
    });
  };
}

/** A problem stands until the cell that it is about changes. */
function standingProblems(verdict: Verdict, row: SourceRow, own: Problem[]): Problem[] {
  return verdict.problems.filter(({ column, doubt }) => {
    // The row's flag gives it again, for as long as the row is not kept.
    if (doubt) return false;
    if (own.some((problem) => problem.column === column)) return false;
    if (column === undefined) return isSameRow(verdict, row);
    return cellText(verdict.cells[column]) === cellText(row.cells[column]);
  });
}

function isSameRow({ cells: left }: SourceRow, { cells: right }: SourceRow): boolean {
  const longer = left.length > right.length ? left : right;
  return longer.every((_, column) => cellText(left[column]) === cellText(right[column]));
}

export function groupKeyOf({ column, field, code, rule, doubt }: Problem): RowFilter {
  return [column ?? field, code, rule ?? doubt].join(':');
}

/** Every filter but `all` that lets the row through. */
export function filtersOf(row: ReviewRow): RowFilter[] {
  const { problems, original, isLeftOut, isKept, skippedAs } = row;
  if (skippedAs) return ['skipped'];
  const filters = problems.length > 0 ? ['problems', ...new Set(problems.map(groupKeyOf))] : [];
  return original || isLeftOut || isKept ? [...filters, 'edited'] : filters;
}

export function passes(row: ReviewRow, filter: RowFilter): boolean {
  return filter === 'all' || filtersOf(row).includes(filter);
}
