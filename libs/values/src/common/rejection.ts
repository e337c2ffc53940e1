import type { Cell, ProblemCode } from '#protocol';

export interface Rejection {
  code: ProblemCode;
  /** The rest of a sentence that begins with the field's label: "must be a whole number". */
  complaint: string;
}

/**
 * Gives a cell's value in its one canonical spelling, or null for a blank. Values stay text all
 * the way to the database, so that no digit passes through a float and no date through a time zone.
 */
export type Cast = (cell: Cell) => string | null | Rejection;

/** Reads text that is trimmed and not blank. */
export type Parser = (text: string) => string | Rejection;

export function reject(code: ProblemCode, complaint: string): Rejection {
  return { code, complaint };
}

export function isRejection(result: string | null | Rejection): result is Rejection {
  return typeof result === 'object' && result !== null;
}
