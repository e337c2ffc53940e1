import { msg } from '#messages';
import { cellText, hasErrorCode, type Quote, type SourceRow } from '#protocol';
import { unreadable } from '../common/limits.js';
import { isUsualName, judgeRow } from '../shape/names-or-data.js';
import { extent } from '../shape/row-shape.js';
import { parseSample, topOf } from './delimited.js';
import type { Dialect } from './dialect.js';

/** In order of preference, since a tab is seldom part of a value and a comma often is. */
const CANDIDATES = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 200;

const NAMES = new Map(
  Object.entries({
    tab: '\t',
    '\\t': '\t',
    comma: ',',
    semicolon: ';',
    bar: '|',
    pipe: '|',
    space: ' ',
  }),
);

const AMOUNT = String.raw`[-+(€$£ ]{0,3}\d[\d. '\xa0]{0,20},\d{1,20}(?: ?(?:[%€$£)-]|kr|zł|Kč))?`;
const AMOUNT_IN_CELL = new RegExp(`(?<=[;\t|])${AMOUNT}(?=[;\t|]|$)|^${AMOUNT}(?=[;\t|])`, 'gm');
const GROUPED_LINE = /^[-+($£€]{0,2}[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?\)?$/gm;
const AMOUNT_LINE = new RegExp(`^${AMOUNT}$`, 'gm');

export function givenDelimiter(given: string): string {
  const delimiter = NAMES.get(given.toLowerCase()) ?? given;
  if (delimiter !== '' && !/["\r\n]/.test(delimiter)) return delimiter;
  throw unreadable(msg('reading.badDelimiter'));
}

/** Picks the delimiter that cuts the most rows into the same number of cells. */
export function detectDelimiter(sample: string, quoting: Omit<Dialect, 'delimiter'>): string {
  const text = sample.replace(AMOUNT_IN_CELL, '0');
  const hasOnlyNumberCommas = !text
    .replace(AMOUNT_LINE, '')
    .replace(GROUPED_LINE, '')
    .includes(',');

  let best = { delimiter: '', score: 0 };
  for (const delimiter of CANDIDATES) {
    if (!text.includes(delimiter) || (delimiter === ',' && hasOnlyNumberCommas)) continue;
    const score = scoreOf(text, { ...quoting, delimiter });
    if (score > best.score) best = { delimiter, score };
  }
  if (best.delimiter !== '') return best.delimiter;

  // One column. Where its commas are plainly part of the values, they must not cut them.
  const hasCommasInValues = text.includes(',') && (hasOnlyNumberCommas || hasOnlyProseCommas(text));
  if (!hasCommasInValues) return ',';
  return [';', '\t', '|'].find((delimiter) => !text.includes(delimiter)) ?? ',';
}

function scoreOf(text: string, dialect: Dialect): number {
  const { delimiter } = dialect;
  let rows: SourceRow[];
  try {
    rows = parseSample(topOf(text), dialect).slice(0, SAMPLE_ROWS);
  } catch (error) {
    // Too many columns: this is the delimiter, and reading the rows will say so.
    if (hasErrorCode(error, 'limit_exceeded')) return Infinity;
    throw error;
  }
  const isCut = (row: SourceRow): boolean => row.cells.length > 1 && row.flag !== 'stray_quote';
  const cut = rows.filter(isCut);
  const [top, second] = rows;
  if (!top || cut.length === 0) return 0;

  const widths = new Map<number, number>();
  for (const { cells } of cut) widths.set(cells.length, (widths.get(cells.length) ?? 0) + 1);
  const [width, agreeing] = [...widths].reduce((most, each) => (each[1] > most[1] ? each : most));

  if (top.cells.length === 1) {
    // The first line is a title only if a table follows. Otherwise it heads a single column.
    const fromFirstCut = rows.length - rows.findIndex(isCut);
    if (cut.length < 2 || cut.length < 0.6 * fromFirstCut) return 0;
    const hasNoGap = second?.number === top.number + 1;
    if (delimiter === ',' && width === 2 && hasNoGap && hasOnlyProseCommas(text)) return 0;
    if (hasNoGap && isOneColumnOfLists(rows, delimiter)) return 0;
  }
  const headerBonus = top.cells.length >= width ? 0.6 : 0;
  const leftoverQuotes = rows.filter(({ cells }) =>
    cells.some((cell) => hasOuterQuote(cellText(cell), dialect.quote)),
  );
  // Between equals, a delimiter that cuts far more cells beats the order of preference.
  const widthBonus = Math.floor(Math.log2(width - 1)) / 1000;
  const share = (2 * cut.length + agreeing - leftoverQuotes.length / 2) / rows.length;
  return Math.max(share + headerBonus + widthBonus, Number.MIN_VALUE);
}

/** Whether values such as `a;b` stand under one name, with no header that they could be cut under. */
function isOneColumnOfLists([top, second, ...rest]: SourceRow[], delimiter: string): boolean {
  if (!top || !second || delimiter === '\t' || judgeRow(second, rest) === 'names') return false;
  const isSpaced = [second, ...rest].every(({ cells }) =>
    cells.slice(1).every((cell) => cellText(cell).startsWith(' ')),
  );
  const isNamed = top.cells.every(isUsualName);
  if (delimiter === ',') return isNamed && isSpaced;
  const wider = rest.filter((row) => extent(row) > second.cells.length);
  return isNamed || wider.length > rest.length / 4;
}

function hasOuterQuote(text: string, quote: Quote): boolean {
  return quote !== 'none' && (text.startsWith(quote) || text.endsWith(quote));
}

/** As in `Vale, Ada`: outside quotes there are commas, and a space follows each. */
function hasOnlyProseCommas(text: string): boolean {
  const unquoted = text.replace(/"[^"]*"/g, '');
  return unquoted.includes(',') && !/,(?! )/.test(unquoted);
}
