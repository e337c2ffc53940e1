import { cellText, isBlankCell, type SourceRow } from '#protocol';
import type { SheetNote } from '../common/types.js';
import { isAmount } from './names-or-data.js';
import { filledCount, firstFilled, firstText, median } from './row-shape.js';

/** How many of the last rows it takes to tell a footer from the data above it. */
export const TAIL_ROWS = 30;

const TOTAL_WORDS =
  'total (g[eé]n[eé]ral|geral|generale)|(grand |sub-?)?totals?|sum|summe|gesamt(summe|ergebnis)?|insgesamt|total[ei]|totaal|totalt|' +
  'summa|suma|razem|celkem|toplam|итого|всего|合計|合计|総計|总计|總計|합계';
const ONLY_TOTAL = new RegExp(`^(${TOTAL_WORDS}) ?[:=]?$`, 'iu');
const STARTS_WITH_TOTAL = new RegExp(`^(${TOTAL_WORDS})[ :(]`, 'iu');
const NOTE =
  /^([*©†]|```$|(source|notes?|quelle):|(generated|exported|printed|created|copyright|confidential|end of)\b|\(?\d+ (rows?|records?)\b)/i;

/** A total may be followed by this many notes of any shape. */
const MOST_ROWS_AFTER_TOTAL = 3;

/** Looks for totals and notes that close a table, among its last rows. */
export function findFooter(tail: SourceRow[]): SheetNote | undefined {
  const usualFill = median(tail.slice(0, Math.ceil(tail.length / 2)).map(filledCount));
  let start = tail.length;
  // The first row is never a footer, since no data would be left.
  for (let index = tail.length - 1; index > 0; index--) {
    const [above, row] = [tail[index - 1], tail[index]];
    if (!above || !row) break;
    const isSetApart = row.number > above.number + 1;
    if (opensFooter(row, usualFill, isSetApart) || isSumOf(tail.slice(0, index), row))
      start = index;
    else if (filledCount(row) > 1 || usualFill === 1) break;
  }
  const total = tail.findIndex(isCalledTotal);
  // Only the first total counts: where groups each have one, data follows them.
  const isClosing = total > 0 && tail.length - 1 - total <= MOST_ROWS_AFTER_TOTAL;
  if (isClosing) start = Math.min(start, total);

  const first = tail[start];
  if (!first) return undefined;
  const texts = first.cells
    .filter((cell) => !isBlankCell(cell))
    .map((cell) => cellText(cell).trim());
  return { kind: 'footer', row: first.number, count: tail.length - start, text: texts.join(' ') };
}

function isCalledTotal(row: SourceRow): boolean {
  return ONLY_TOTAL.test(firstText(row));
}

/** A row of nothing but amounts, which lacks the label that every row above it begins with. */
function isSumOf(above: SourceRow[], row: SourceRow): boolean {
  const start = firstFilled(row);
  const isAmounts = row.cells.every((cell) => isBlankCell(cell) || isAmount(cell));
  return isAmounts && above.length > 1 && above.every((each) => firstFilled(each) < start);
}

function opensFooter(row: SourceRow, usualFill: number, isSetApart: boolean): boolean {
  const text = firstText(row);
  const filled = filledCount(row);
  if (isCalledTotal(row)) return true;
  // A customer may be called Total Fitness.
  if (STARTS_WITH_TOTAL.test(text)) return isSetApart || filled < usualFill;

  const isSparse = filled === 1 && usualFill > 1;
  if (NOTE.test(text)) return isSparse || (isSetApart && filled <= 2);
  // A sum without a label stands alone under its column.
  const isSum = typeof row.cells[firstFilled(row)] === 'number' && firstFilled(row) > 0;
  return isSparse && (isSetApart || isSum);
}
