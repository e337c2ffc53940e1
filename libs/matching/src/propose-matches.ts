import type { FieldInfo } from '#protocol';
import { matchColumns } from './match-columns.js';
import { SAME_NAME, type ColumnMatch, type ColumnSample, type MatchContext } from './matches.js';

/** Pairs columns with fields one to one. */
export function proposeMatches(
  columns: readonly ColumnSample[],
  fields: readonly FieldInfo[],
  _context: MatchContext = {},
): ColumnMatch[] {
  const header = columns.map((column) => column.header);
  return matchColumns(header, fields).map(({ field }) =>
    field === undefined ? { offers: [] } : { sure: { field, reason: SAME_NAME }, offers: [] },
  );
}
