import { isEscaped, quotedCellPattern, unescapeCell, unquote, type Dialect } from './dialect.js';
import type { TextRecord } from './record-reader.js';

/** A line with quotes out of place is only taken apart anew up to this length. */
const LONGEST_LINE = 100_000;

/** Reads a line whose quoted cells hold quotes that were not doubled. */
export class QuoteMender {
  private readonly wellQuoted: RegExp;

  /** `width` is how many cells the file's rows have. */
  constructor(
    private readonly dialect: Dialect,
    private readonly width: number,
  ) {
    this.wellQuoted = new RegExp(`^${quotedCellPattern(dialect)}$`);
  }

  /** Gives the record as it was read, as it was meant, or as one with a stray quote. */
  mend(record: TextRecord, line: string): TextRecord {
    const doubt = record.strayQuote ? 'broken' : this.findDoubt(record, line);
    if (doubt === undefined) return record;

    const isOneLine = record.firstLineEnd === undefined && line.length <= LONGEST_LINE;
    const cells = isOneLine ? this.splitAsMeant(line) : undefined;
    if (cells?.length === this.width) return { cells, strayQuote: false };
    return doubt === 'broken' ? { ...record, strayQuote: true } : record;
  }

  /** `12" pizza` and `"Deluxe" kettle` are text, unless the rest of the line speaks against it. */
  private findDoubt({ cells, loose = [] }: TextRecord, line: string): 'broken' | 'odd' | undefined {
    const { quote } = this.dialect;
    const texts = loose.map((position) => cells[position] ?? '');
    const opened = texts.filter((text) => text.trimStart().startsWith(quote));
    if (opened.some((text) => !isQuotation(text, quote))) return 'broken';

    const closers = texts.filter((text) => endsInUnpairedQuote(text, quote));
    if (closers.length === 0) return undefined;
    const isWhole = cells.length === this.width;
    // An inch mark follows a digit, and an apostrophe a word.
    const areMarks = quote === "'" || closers.every((text) => /\d.$/.test(text.trimEnd()));
    const followsQuotes = line.split(quote).length - texts.join('').split(quote).length > 0;
    if (opened.length === 0 && !followsQuotes) return isWhole || areMarks ? undefined : 'broken';

    const isMidSentence = closers.some((text) => text.startsWith(' '));
    if (!areMarks || (isMidSentence && opened.length > 0)) return 'broken';
    return isWhole ? undefined : 'odd';
  }

  /** A quoted cell runs to the last quote before a delimiter that comes before the next one opens. */
  private splitAsMeant(line: string): string[] | undefined {
    const { delimiter, quote } = this.dialect;
    const pieces = line.split(delimiter);
    const opens = (piece = ''): boolean => piece.replace(/^ *=?/, '').startsWith(quote);
    const cells: string[] = [];
    for (let first = 0; first < pieces.length;) {
      let last: number | undefined = opens(pieces[first]) ? undefined : first;
      for (let next = first; opens(pieces[first]) && next < pieces.length; next++) {
        if (last !== undefined && opens(pieces[next])) break;
        const piece = (pieces[next] ?? '').trim();
        if (piece.endsWith(quote) && (next > first || piece.length > 1)) last = next;
      }
      if (last === undefined) return undefined;
      const written = pieces.slice(first, last + 1).join(delimiter);
      cells.push(written.trimStart().startsWith(quote) ? this.contentOf(written.trim()) : written);
      first = last + 1;
    }
    return cells;
  }

  private contentOf(quoted: string): string {
    const { dialect } = this;
    const content = quoted.slice(1, -1);
    if (this.wellQuoted.test(quoted)) return unquote(content, dialect);
    const inner = [...content.matchAll(new RegExp(dialect.quote, 'g'))];
    const hasEscapes = inner.length > 0 && inner.every(({ index }) => isEscaped(content, index, 0));
    return hasEscapes ? unescapeCell(content, dialect) : content;
  }
}

/** Whether its quotes open and close in turn, as in `"Deluxe" and "Basic"`, unlike `"a "b" c"`. */
function isQuotation(text: string, quote: string): boolean {
  const parts = text.split(quote);
  // An apostrophe may stand anywhere in text that does not end as a quoted cell would.
  if (quote === "'" && !text.trimEnd().endsWith(quote)) return true;
  const isQuoted = (index: number): boolean => index % 2 === 1;
  const hasClosed = (part: string, index: number): boolean =>
    isQuoted(index) ? /[^\s\\([{:]$/.test(part) : index === 0 || !/^[\p{L}\p{N}]/u.test(part);
  return parts.length % 2 === 1 && parts.every(hasClosed);
}

function endsInUnpairedQuote(text: string, quote: string): boolean {
  return text.trimEnd().endsWith(quote) && text.split(quote).length % 2 === 0;
}
