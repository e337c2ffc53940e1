import { errorCell, type Cell } from '#protocol';

/** The header by which a file of failed rows is known. Only such a file is ever unescaped. */
export const REASON_HEADER = 'Rowgate reason';

/** Stands before what an error cell showed, which must not come back as ordinary text. */
const ERROR_MARK = '#ERROR ';

/** Some programs trim a cell, or take full-width signs for plain ones, before they look at it. */
const FORMULA = /^(?:[\t\r\n]|[\s\p{Cc}]*[=+\-@＝＋－＠])/u;
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)?$/;
/** A spreadsheet that opens a CSV file may make a number or a date of this, and save it otherwise. */
const NUMBER_LIKE = /^-?[\d(.][\d .,:/()%eETZ+-]*$/;

export function looksLikeFormula(text: string): boolean {
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text);
}

/**
 * Puts an apostrophe before what would run as a formula, and with `asText` also before what would
 * become a number or a date. A name such as `'t Hooft` needs none, and so loses none when read.
 */
export function escapeText(text: string, asText = false): string {
  const needsMark =
    looksLikeFormula(text) ||
    text.startsWith(ERROR_MARK) ||
    looksEscaped(text) ||
    (asText && NUMBER_LIKE.test(text));
  return needsMark ? `'${text}` : text;
}

export function escapeError(shown: string): string {
  return ERROR_MARK + shown;
}

export function unescapeCell(cell: Cell): Cell {
  if (typeof cell !== 'string') return cell;
  if (looksEscaped(cell)) return cell.slice(1);
  if (!cell.startsWith(ERROR_MARK)) return cell;
  return errorCell('failedBefore', cell.slice(ERROR_MARK.length));
}

function looksEscaped(text: string): boolean {
  if (!text.startsWith("'")) return false;
  const rest = text.replace(/^'+/, '');
  return FORMULA.test(rest) || NUMBER_LIKE.test(rest) || rest.startsWith(ERROR_MARK);
}
