import { updatesRows, type Mode, type Problem, type SourceRow } from '#protocol';
import type { DtoRow } from '../importers/dto/dto-row.js';

export interface CheckedRow {
  source: SourceRow;
  /** One for each of the checker's columns, in canonical form. Null stands for a blank. */
  values: (string | null)[];
  /** Those with the code `required` only keep it from being created. Any other fails it. */
  problems: Problem[];
  /** The positions of values that the DTO supplied for a blank, which only a new row takes. */
  defaulted?: number[];
  /** What is wrong with the values that only a new row takes. */
  creationProblems?: Problem[];
  /** Kept only for an importer's batch check and `onCreate`. */
  dto?: DtoRow;
}

export function isInvalid({ problems }: CheckedRow): boolean {
  return problems.length > 0 && problems.some(({ code }) => code !== 'required');
}

/** An invalid row is never matched, so what only a new row would need is not held against it. */
export function problemsOfInvalid({ problems }: CheckedRow, mode: Mode): Problem[] {
  return updatesRows(mode) ? problems.filter(({ code }) => code !== 'required') : problems;
}
