import { msg } from '#messages';
import { hasErrorCode, type FileOptions, type SourceRow } from '#protocol';
import { unreadable } from '../common/limits.js';
import { isTelling, isWords } from '../shape/cell-kinds.js';
import { commonest } from '../shape/row-shape.js';
import { parseSample, topOf, type ParserOptions } from './delimited.js';
import { detectDelimiter } from './delimiter.js';
import { quotedCellPattern, USUAL_QUOTING, type Dialect } from './dialect.js';

export type GivenDialect = Pick<FileOptions, 'delimiter' | 'quote' | 'escape'>;

/** No line can be mended to this width, so each that would need it counts as a fault. */
const NO_MENDING = 0;

/**
 * Fills in what was not given. Doubled double quotes are assumed until the sample reads better in
 * another way. `laterLines` come from further down, where the first escape may well be.
 */
export function detectDialect(
  sample: string,
  given: GivenDialect,
  laterLines: readonly string[],
): Dialect {
  if (given.delimiter?.includes("'") && given.quote === "'")
    throw unreadable(msg('reading.quoteAsDelimiter'));
  const dialectWith = (quote: Dialect['quote']): Dialect => {
    const quoting = { quote, escape: given.escape ?? USUAL_QUOTING.escape };
    const dialect = { ...quoting, delimiter: given.delimiter ?? detectDelimiter(sample, quoting) };
    const escaped = { ...dialect, escape: 'backslash' } as const;
    const isOpen = given.escape === undefined && quote !== 'none';
    return isOpen && readsBetterEscaped(sample, laterLines, dialect) ? escaped : dialect;
  };

  const usual = dialectWith(given.quote ?? USUAL_QUOTING.quote);
  if (given.quote !== undefined) return usual;
  if (mayHaveSingleQuotes(sample) && !usual.delimiter.includes("'")) {
    const single = dialectWith("'");
    if (hasSingleQuotes(sample, single, usual)) return single;
  }
  return hasUnquotedTabs(sample, usual) ? { ...usual, quote: 'none' } : usual;
}

/** How many cells the header has: the first row that is as wide as most. */
export function widthOf(sample: string, dialect: Dialect): number {
  const widths = widthsOf(rowsOf(topOf(sample), dialect));
  const usual = commonest(widths) ?? 0;
  return widths.find((width) => width >= usual) ?? 0;
}

/** `"C:\data\"` reads worse with escapes, and `"say \"hi\""` without. */
function readsBetterEscaped(
  sample: string,
  laterLines: readonly string[],
  dialect: Dialect,
): boolean {
  const { quote, delimiter } = dialect;
  // With doubled quotes, a line that ends so is the first of a longer cell.
  const telling = laterLines.filter((line) => !line.endsWith(`\\${quote}${quote}`));
  const texts = [sample, ...telling].filter(
    (text) => text.includes(`\\${quote}`) || text.includes(`\\${delimiter}`),
  );
  if (texts.length === 0) return false;
  const width = widthOf(sample, dialect);
  const faultsWith = (escape: Dialect['escape']): number =>
    texts.reduce((sum, text) => sum + countFaults(text, { ...dialect, escape }, width), 0);
  return faultsWith('backslash') < faultsWith('double');
}

/** Spares most files a second reading of their sample. */
function mayHaveSingleQuotes(sample: string): boolean {
  return /(^|[,;\t| ])'/m.test(sample) && /'([,;\t| ]|$)/m.test(sample);
}

/** An apostrophe may begin a name, and quotes may be part of a value, so one such cell is not enough. */
function hasSingleQuotes(sample: string, single: Dialect, usual: Dialect): boolean {
  const written = piecesOf(sample, single.delimiter);
  const isQuoted = quotedTest(single);
  const pieces = written.flat();
  if (pieces.filter(quotedTest(usual)).length > pieces.filter(isQuoted).length) return false;

  const width = widthOf(sample, single);
  const faults = countFaults(sample, single, width);
  const usualFaults = countFaults(sample, usual, widthOf(sample, usual));
  if (faults < usualFaults) return true;

  const start = written.findIndex((line) => line.length >= width);
  const quotesItsText = (texts: string[], least: number): boolean => {
    const words = texts.filter((piece) => isTelling(piece) && isWords(piece));
    return (
      texts.filter(isQuoted).length >= least && words.every((piece) => /^'|'$/.test(piece.trim()))
    );
  };
  return (
    quotesItsText(written[start] ?? [], 1) || quotesItsText(written.slice(start + 1).flat(), 2)
  );
}

/** A program that quotes would have quoted each cell that holds a quote. */
function hasUnquotedTabs(sample: string, usual: Dialect): boolean {
  if (usual.delimiter !== '\t' || usual.escape === 'backslash') return false;
  const written = piecesOf(sample, '\t');
  const withQuotes = written.flat().filter((piece) => piece.includes('"'));
  const quoted = withQuotes.filter(quotedTest(usual));
  if (withQuotes.length - quoted.length < Math.max(1, quoted.length)) return false;
  if (written[0]?.some(quotedTest(usual)) || withQuotes.some(hasDoubledQuote)) return false;

  const width = widthOf(sample, usual);
  const countOthers = (widths: number[]): number => widths.filter((each) => each !== width).length;
  const unquoted = countOthers(written.map((pieces) => pieces.length));
  return unquoted <= countOthers(rowsOf(sample, usual).map(({ cells }) => cells.length));
}

function hasDoubledQuote(piece: string): boolean {
  return piece.startsWith('"') && piece.slice(1).includes('""');
}

/** The rows that have a quote out of place, or another width. */
function countFaults(text: string, dialect: Dialect, width: number): number {
  const rows = rowsOf(text, dialect, { width: NO_MENDING });
  return rows.filter(({ cells, flag }) => flag !== undefined || cells.length !== width).length;
}

function rowsOf(text: string, dialect: Dialect, options?: ParserOptions): SourceRow[] {
  try {
    return parseSample(text, dialect, options);
  } catch (error) {
    // Reading the rows will say so, if this is the dialect.
    if (hasErrorCode(error, 'limit_exceeded')) return [];
    throw error;
  }
}

function widthsOf(rows: SourceRow[]): number[] {
  return rows.flatMap(({ cells, flag }) => (flag ? [] : cells.length));
}

/** Each line that isn't blank, cut at every delimiter. */
function piecesOf(sample: string, delimiter: string): string[][] {
  const lines = sample.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  return lines.map((line) => line.split(delimiter));
}

function quotedTest(dialect: Dialect): (piece: string) => boolean {
  const pattern = new RegExp(`^ *${quotedCellPattern(dialect)} *$`);
  return (piece) => pattern.test(piece);
}
