import { createMatcher, shownText, type Search } from '#client';
import { MAX_EDITS, type SheetPlan } from '#protocol';
import { isSkipped, type Matches, type RowFilter } from '../../model/review-types.js';
import { passes } from './judge-rows.js';
import type { PagedRows } from './paged-rows.js';

/** Counts the cells that match, under the filter and in all. Rows that don't go in don't count. */
export async function findMatches(
  rows: PagedRows,
  { columns }: SheetPlan,
  search: Search,
  filter: RowFilter,
  signal: AbortSignal,
): Promise<Matches> {
  const isMatch = createMatcher(search);
  const found: Matches = { cells: [], inFilter: 0, inSheet: 0 };
  for (const page of rows.pages) {
    signal.throwIfAborted();
    for (const row of await rows.read(page)) {
      if (isSkipped(row)) continue;
      const matching = search.columns.filter((at) => isMatch(row.cells[at] ?? '', columns[at]));
      found.inSheet += matching.length;
      if (matching.length === 0 || !passes(row, filter)) continue;
      found.inFilter += matching.length;
      if (found.inFilter > MAX_EDITS) continue;
      for (const at of matching)
        found.cells.push([row.number, at, shownText(row.cells[at], columns[at])]);
    }
  }
  return found;
}
