import type { SourceRow } from '#protocol';
import { isWords } from '../shape/cell-kinds.js';
import { isUsualName, judgeRow } from '../shape/names-or-data.js';
import { extent, filledCells, filledCount, isCutProse } from '../shape/row-shape.js';

/** Whether the rows are a header and its data, which a wider table below must not displace. */
export function isTableOfItsOwn([first, second]: SourceRow[]): boolean {
  return first !== undefined && second?.number === first.number + 1 && hasOnlyUsualNames(first);
}

/**
 * Whether a row is so plainly the header that the rows above it are passed over, although they are
 * too full to be told for titles: a statement's `Account,123`, or headings that group the columns.
 */
export function followsPreamble(above: SourceRow[], row: SourceRow, below: SourceRow[]): boolean {
  const names = filledCells(row);
  if (!names.every(isWords) || above.some(hasOnlyUsualNames)) return false;
  if (judgeRow(row, below) !== 'names') return false;

  const isLabelAndValue = (each: SourceRow): boolean =>
    filledCount(each) <= 2 && extent(each) < extent(row);
  if (names.length > 2 && above.every(isLabelAndValue)) return true;

  if (names.filter(isUsualName).length < Math.min(2, names.length)) return false;
  if (above.every((each) => filledCount(each) < names.length)) return true;
  const [only, ...others] = above;
  return only !== undefined && others.length === 0 && isWideTitle(only, row, below);
}

/** A title that has as many cells as the header. */
function isWideTitle(title: SourceRow, header: SourceRow, below: SourceRow[]): boolean {
  if (filledCount(title) > filledCount(header)) return false;
  if (header.number > title.number + 1) return true;
  // In a list of words, `name` may be the first of them.
  if (filledCount(header) === 1) return !below.flatMap(filledCells).some(isWords);
  return isCutProse(title) && !isCutProse(header);
}

export function hasOnlyUsualNames(row: SourceRow): boolean {
  return filledCells(row).every(isUsualName);
}
