import { MAX_COLUMNS } from '#protocol';
import { checkColumnCount, checkRowLength, MAX_QUOTED_LENGTH } from '../common/limits.js';
import { isEscaped, unescapeCell, unquote, type Dialect } from './dialect.js';
import type { RegularLines } from './regular-lines.js';

export interface TextRecord {
  cells: string[];
  strayQuote: boolean;
  /** The positions of the cells that are not quoted, and yet hold a quote. */
  loose?: number[];
  /** Where its first line ends, if a quoted cell carries it past that. */
  firstLineEnd?: number;
}

const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const NEEDS_MORE = -1;
const NOT_CLOSED = -2;

/**
 * Finds the records in one piece of delimited text, and reads those that papaparse would get wrong:
 * it guesses the line ending once, and lets one stray quote swallow the rows that follow.
 */
export class RecordReader {
  /** Where the next record starts. */
  position = 0;

  // The next of each mark is remembered, so that no text is searched twice.
  private lineFeed = -1;
  private carriageReturn = -1;
  private separator = -1;
  private quote = -1;
  private backslash = -1;
  /** As wide as the last plain line. */
  private blankRow: string[] = [];

  private readonly delimiter: string;
  private readonly hasBackslashes: boolean;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly isLast: boolean,
  ) {
    this.delimiter = dialect.delimiter;
    this.hasBackslashes = dialect.escape === 'backslash';
  }

  /** Gives the cells of whole lines, for as long as they are regular and begin before `limit`. */
  takeRegular(limit: number, regular: RegularLines): string[][] {
    const rows: string[][] = [];
    const quoted = { lines: [] as string[], places: [] as number[] };
    while (this.position < Math.min(limit, this.text.length)) {
      const lineEnd = this.lineEndFrom(this.position);
      if (this.mayGoOn(lineEnd) || lineEnd - this.position >= MAX_COLUMNS) break;
      if (this.specialFrom(this.position) >= lineEnd) rows.push(this.cutPlainLine(lineEnd));
      else {
        const line = this.text.slice(this.position, lineEnd);
        if (!regular.isRegular(line)) break;
        quoted.lines.push(line);
        quoted.places.push(rows.push(this.blankRow) - 1);
      }
      this.position = this.afterLineEnd(lineEnd);
    }
    regular
      .split(quoted.lines)
      .forEach((cells, index) => (rows[quoted.places[index] ?? 0] = cells));
    return rows;
  }

  /** Gives nothing if the text has ended, or if the record may go on in the next piece. */
  next(): TextRecord | undefined {
    const { text, delimiter, dialect } = this;
    if (this.position >= text.length) return undefined;

    const cells: string[] = [];
    const loose: number[] = [];
    const firstLineEnd = this.lineEndFrom(this.position);
    let start = this.position;
    let end: number;
    do {
      end = this.cellEndFrom(start);
      let opening = start;
      while (opening < end && text.charCodeAt(opening) === SPACE) opening++;

      const closing = opening < end && text[opening] === dialect.quote ? this.close(opening) : 0;
      if (closing === NEEDS_MORE) return undefined;
      if (closing > 0) {
        cells.push(unquote(text.slice(opening + 1, closing), dialect));
        end = this.cellEndFrom(closing);
      } else {
        // A quote that does not close shows that the cell's backslashes are not what they seem.
        const hasEscapes = this.hasBackslashes && closing !== NOT_CLOSED;
        if (hasEscapes) end = this.unescapedEnd(start, end);
        const cell = text.slice(start, end);
        if (closing === NOT_CLOSED && opening === start && !hasPairedQuotes(cell, dialect)) {
          const lineEnd = this.lineEndFrom(end);
          cells.push(...text.slice(start, lineEnd).split(delimiter, MAX_COLUMNS + 1));
          return this.finish({ cells, strayQuote: true }, firstLineEnd, lineEnd);
        }
        if (dialect.quote !== 'none' && cell.includes(dialect.quote)) loose.push(cells.length);
        cells.push(hasEscapes ? unescapeCell(cell, dialect) : cell);
      }
      start = end + delimiter.length;
    } while (end !== this.lineEndFrom(end));
    return this.finish({ cells, strayQuote: false, loose }, firstLineEnd, end);
  }

  /** The line that the last record began with, which was at `start`. */
  lineAt(start: number): string {
    return this.text.slice(start, this.position).replace(/[\r\n][^]*/, '');
  }

  /** Takes back the record that began at `start`, and gives its first line as a stray quote's. */
  cutShort(start: number, lineEnd: number): TextRecord {
    this.lineFeed = this.carriageReturn = this.separator = this.quote = this.backslash = -1;
    this.position = this.afterLineEnd(lineEnd);
    return { cells: this.text.slice(start, lineEnd).split(this.delimiter), strayQuote: true };
  }

  private finish(
    record: TextRecord,
    firstLineEnd: number,
    lineEnd: number,
  ): TextRecord | undefined {
    checkRowLength(lineEnd - this.position);
    checkColumnCount(record.cells.length);
    if (this.mayGoOn(lineEnd)) return undefined;
    this.position = this.afterLineEnd(lineEnd);
    return lineEnd === firstLineEnd ? record : { ...record, firstLineEnd };
  }

  /** Passes over each delimiter that a backslash escapes, and in a dump without quotes each line end. */
  private unescapedEnd(start: number, firstEnd: number): number {
    let end = firstEnd;
    while (end < this.text.length && isEscaped(this.text, end, start)) {
      if (end === this.lineEndFrom(end) && this.dialect.quote !== 'none') break;
      end = this.cellEndFrom(end + 1);
    }
    return end;
  }

  private cellEndFrom(position: number): number {
    return Math.min(this.separatorFrom(position), this.lineEndFrom(position));
  }

  /** Finds the closing quote, which only counts if the cell ends there. */
  private close(opening: number): number {
    const { text, delimiter } = this;
    const { quote } = this.dialect;
    let closing = text.indexOf(quote, opening + 1);
    while (closing !== -1) {
      if (this.hasBackslashes && isEscaped(text, closing, opening)) closing += 1;
      else if (text[closing + 1] === quote) closing += 2;
      else break;
      closing = text.indexOf(quote, closing);
    }

    if ((closing === -1 ? text.length : closing) - opening > MAX_QUOTED_LENGTH) return NOT_CLOSED;
    if (closing === -1) return this.isLast ? NOT_CLOSED : NEEDS_MORE;

    let next = closing + 1;
    while (text[next] === ' ' && !text.startsWith(delimiter, next)) next++;
    if (next + delimiter.length > text.length && !this.isLast) return NEEDS_MORE;
    const endsLine = next === text.length || text[next] === '\n' || text[next] === '\r';
    return endsLine || text.startsWith(delimiter, next) ? closing : NOT_CLOSED;
  }

  /** A carriage return at the very end may be half of a CRLF. */
  private mayGoOn(lineEnd: number): boolean {
    return !this.isLast && lineEnd >= this.text.length - 1 && this.text[lineEnd] !== '\n';
  }

  private afterLineEnd(lineEnd: number): number {
    const isPair =
      this.text.charCodeAt(lineEnd) === CARRIAGE_RETURN && this.text[lineEnd + 1] === '\n';
    return lineEnd + (isPair ? 2 : 1);
  }

  /** For a line with no quote. papaparse takes half as long again, since its rows grow cell by cell. */
  private cutPlainLine(lineEnd: number): string[] {
    const { text, delimiter } = this;
    const cells = this.blankRow.slice();
    let count = 0;
    let start = this.position;
    for (let end = this.separatorFrom(start); end < lineEnd; end = this.separatorFrom(start)) {
      cells[count++] = text.slice(start, end);
      start = end + delimiter.length;
    }
    cells[count++] = text.slice(start, lineEnd);
    if (count !== this.blankRow.length) {
      cells.length = count;
      this.blankRow = cells.map(() => '');
    }
    return cells;
  }

  /** Where the next quote or escape is. */
  private specialFrom(position: number): number {
    const { dialect, text } = this;
    if (this.quote < position)
      this.quote = dialect.quote === 'none' ? text.length : this.find(dialect.quote, position);
    if (this.backslash < position)
      this.backslash = this.hasBackslashes ? this.find('\\', position) : text.length;
    return Math.min(this.quote, this.backslash);
  }

  private lineEndFrom(position: number): number {
    if (this.lineFeed < position) this.lineFeed = this.find('\n', position);
    if (this.carriageReturn < position) this.carriageReturn = this.find('\r', position);
    return Math.min(this.lineFeed, this.carriageReturn);
  }

  private separatorFrom(position: number): number {
    if (this.separator < position) this.separator = this.find(this.delimiter, position);
    return this.separator;
  }

  private find(mark: string, position: number): number {
    const index = this.text.indexOf(mark, position);
    return index === -1 ? this.text.length : index;
  }
}

/** As in `"Deluxe" kettle`, which is text as written. */
function hasPairedQuotes(cell: string, { quote }: Dialect): boolean {
  return cell.split(quote).length % 2 === 1;
}
