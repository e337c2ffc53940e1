import { hasEnded, type ImportState } from './imports.js';
import type { ImportDetails } from './requests.js';

type Retry = Pick<ImportDetails, 'state' | 'plan'>;

/** The rows that were a retry's to try, and that it did not try. */
export interface UntriedRows {
  leftOut: number[];
  /** Set if it stopped short: it never reached the rows after this one. */
  after?: number;
  count: number;
}

/** Marks a retry that sends the remaining rows of that import, under their own numbers. */
export function retryFingerprint(id: string): string {
  return `retry-${id}`;
}

/** Whether it is over, and none of its work is in any table. */
export function isVoid({ status, sheets }: ImportState): boolean {
  const wroteNothing = sheets.every(
    ({ created, updated, removed = 0 }) => created + updated + removed === 0,
  );
  return status === 'undone' || (hasEnded(status) && wroteNothing);
}

/** Gives none for a retry from another file, whose row numbers say nothing of the failed rows. */
export function untriedRowsOf({ state, plan }: Retry, index: number): UntriedRows {
  const { retryOf, file, sheets } = state;
  const sheet = sheets[index];
  if (!sheet || retryOf === undefined || file.fingerprint !== retryFingerprint(retryOf))
    return { leftOut: [], count: 0 };

  const { status, position, read, expectedRows = read } = sheet;
  const leftOut = (plan.sheets[index]?.edits?.leftOut ?? []).filter((row) => row <= position);
  if (status === 'completed' || !hasEnded(status)) return { leftOut, count: leftOut.length };
  return { leftOut, after: position, count: leftOut.length + Math.max(0, expectedRows - read) };
}

/** How many rows a `failures` request with `remaining` gives for a sheet. */
export function countRemaining(details: Retry, index: number): number {
  return (details.state.sheets[index]?.failed ?? 0) + untriedRowsOf(details, index).count;
}
