import type { Problem, Remark } from '#protocol';
import type { Snapshot } from '../../../database/snapshots.js';
import type { CheckedRow } from '../../../validation/checked-row.js';

export interface Update {
  row: CheckedRow;
  /** The stored row, by the updater's columns. */
  stored: Snapshot[];
  /** The positions of the row's values that differ from it. */
  changed: number[];
}

/** What a run of rows will do, given that each of its statements succeeds. */
export class Decision {
  readonly creations: CheckedRow[] = [];
  readonly updates: Update[] = [];
  readonly failures: { row: CheckedRow; problems: Problem[] }[] = [];
  readonly remarks: Remark[] = [];
  unchanged = 0;
  skipped = 0;

  fail(row: CheckedRow, problems: Problem[]): void {
    this.failures.push({ row, problems });
  }
}

/** What keeps a row from being created, if anything does. */
export function problemsOfNew({ problems, creationProblems }: CheckedRow): Problem[] | undefined {
  return problems.length > 0 ? problems : creationProblems;
}

/** Rows that depend on one another, cut into runs to be decided and applied in turn. */
export interface Split {
  runs: CheckedRow[][];
}

/** Begins a new run at each of these positions. */
export function splitAt(rows: readonly CheckedRow[], cuts: ReadonlySet<number>): Split {
  const runs: CheckedRow[][] = [];
  rows.forEach((row, index) => {
    if (index === 0 || cuts.has(index)) runs.push([]);
    runs.at(-1)?.push(row);
  });
  return { runs };
}
