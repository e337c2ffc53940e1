import type { SourceRow } from '#protocol';
import { looksLikeData } from './names-or-data.js';
import { extent, filledCount, firstFilled, firstText, median } from './row-shape.js';

/** No more rows than this are passed over as titles. */
export const MAX_TITLE_ROWS = 30;

/**
 * Finds the header among a sheet's first rows. Rows are only passed over if each looks like a
 * title and a row of names follows them; in doubt, the first row is the header or is data.
 */
export function findHeaderRow(rows: SourceRow[]): number | 'none' {
  const [first] = rows;
  if (!first) return 'none';

  const last = Math.min(MAX_TITLE_ROWS, rows.length - 1);
  const usualFill = median(rows.slice(Math.min(last, rows.length >> 1)).map(filledCount));
  // Where the table starts is the first row that is no title for any of the rows after it.
  let start = 0;
  for (let index = 1; index <= last; index++) {
    const candidate = rows[index];
    if (!candidate || filledCount(candidate) < 2) continue;
    const above = rows.slice(start, index);
    const hasGap = candidate.number - 1 > (above.at(-1)?.number ?? 0);
    if (above.every((row) => isTitle(row, candidate, usualFill, hasGap))) start = index;
  }

  const top = rows[start] ?? first;
  if (!looksLikeData(top, rows.slice(start + 1))) return top.number;
  // A row of several names directly above the data is a header that is short of some.
  const previous = rows[start - 1];
  const isShortHeader =
    previous !== undefined &&
    filledCount(previous) > 1 &&
    !looksLikeData(previous, rows.slice(start));
  return isShortHeader ? previous.number : 'none';
}

function isTitle(row: SourceRow, header: SourceRow, usualFill: number, hasGap: boolean): boolean {
  const filled = filledCount(row);
  const text = firstText(row);
  // `#,name` and `# id,name` are headers, so a comment must also differ in width.
  if (/^(#|\/\/)./.test(text) && extent(row) !== extent(header) && filled < usualFill) return true;
  if (/^(#|\/\/) /.test(text) && extent(row) !== extent(header)) return true;
  if (filled >= filledCount(header)) return false;

  if (hasGap && (filled === 1 || extent(row) < extent(header))) return true;
  if (filled * 2 < Math.min(usualFill, filledCount(header))) return true;
  // `,name` heads an unnamed column of row labels and a named one.
  if (filled === 1) return usualFill > 1 && firstFilled(row) <= firstFilled(header);
  return filled === 2 && text.endsWith(':');
}
