import type { SourceRow } from '#protocol';
import { isUsualName, judgeRow } from '../shape/names-or-data.js';
import { followsPreamble, isTableOfItsOwn } from './preamble.js';
import { extent, filledCount, firstFilled, firstText, quantile } from '../shape/row-shape.js';

/** No more rows than this are passed over as titles. */
export const MAX_TITLE_ROWS = 30;

interface Candidate {
  row: SourceRow;
  /** Whether a blank row lies directly above it. */
  hasGap: boolean;
  /** How many cells a well-filled row of the data has. */
  usualFill: number;
}

/**
 * Finds the header among a sheet's first rows. Rows are only passed over if each looks like a
 * title and a row of names follows them; in doubt, the first row is the header or is data.
 */
export function findHeaderRow(rows: SourceRow[]): number | 'none' {
  const start = findTableStart(rows);
  const [top, previous] = [rows[start], rows[start - 1]];
  if (!top) return 'none';
  if (judgeRow(top, rows.slice(start + 1)) !== 'data') return top.number;
  // A row of several names above the data is a header that is short of some.
  const isShortHeader =
    previous && filledCount(previous) > 1 && judgeRow(previous, rows.slice(start)) === 'names';
  return isShortHeader ? previous.number : 'none';
}

function findTableStart(rows: SourceRow[]): number {
  const lowerRows = rows.slice(Math.min(MAX_TITLE_ROWS, Math.floor(rows.length / 2)));
  const usualFill = quantile(lowerRows.map(filledCount), 0.75);

  let start = 0;
  rows.slice(0, MAX_TITLE_ROWS + 1).forEach((row, index) => {
    const above = rows.slice(start, index);
    if (index === 0 || isTableOfItsOwn(above)) return;
    if (followsPreamble(above, row, rows.slice(index + 1))) {
      start = index;
      return;
    }
    if (filledCount(row) < 2) return;
    const candidate = { row, usualFill, hasGap: row.number - 1 > (above.at(-1)?.number ?? 0) };
    if (!above.every((each) => isTitle(each, candidate))) return;
    // What could itself be the header only gives way to a row that plainly is one.
    const hasRival = above.some((each) => couldBeHeader(each, candidate));
    if (!hasRival || judgeRow(row, rows.slice(index + 1)) === 'names') start = index;
  });
  return start;
}

function isTitle(row: SourceRow, candidate: Candidate): boolean {
  if (isComment(row, candidate)) return true;
  const { row: header, usualFill, hasGap } = candidate;
  const filled = filledCount(row);
  if (filled >= filledCount(header)) return false;

  if (hasGap && (filled === 1 || extent(row) < extent(header))) return true;
  if (filled * 2 < Math.min(usualFill, filledCount(header))) return true;
  // `,name` heads an unnamed column of row labels and a named one.
  if (filled === 1) return usualFill > 1 && firstFilled(row) <= firstFilled(header);
  return filled === 2 && firstText(row).endsWith(':');
}

/** `#,name` and `# id,name` are headers, so a comment must also differ in width. */
function isComment(row: SourceRow, { row: header, usualFill }: Candidate): boolean {
  const text = firstText(row);
  if (!/^(#|\/\/)./.test(text) || extent(row) === extent(header)) return false;
  return /^(#+|\/\/) /.test(text) || filledCount(row) < usualFill;
}

function couldBeHeader(row: SourceRow, candidate: Candidate): boolean {
  const text = firstText(row);
  if (isComment(row, candidate) || text.endsWith(':')) return false;
  if (filledCount(row) > 1 || isUsualName(text)) return true;
  // One word above two columns may be a header whose second name is blank.
  return !candidate.hasGap && filledCount(candidate.row) === 2 && !/\s/.test(text);
}
