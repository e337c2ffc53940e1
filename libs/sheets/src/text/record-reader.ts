import { MAX_COLUMNS } from '#protocol';
import { checkColumnCount, checkRowLength, MAX_QUOTED_LENGTH } from '../common/limits.js';

export interface TextRecord {
  cells: string[];
  strayQuote: boolean;
  /** Where its first line ends, if a quoted cell carries it past that. */
  firstLineEnd?: number;
}

const QUOTE = 0x22;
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

  constructor(
    private readonly text: string,
    private readonly delimiter: string,
    private readonly isLast: boolean,
  ) {}

  /** Takes whole lines for as long as they pass the test, and begin before `limit`. */
  takeLines(limit: number, test: (line: string) => boolean): string[] {
    const lines: string[] = [];
    while (this.position < Math.min(limit, this.text.length)) {
      const lineEnd = this.lineEndFrom(this.position);
      const line = this.text.slice(this.position, lineEnd);
      if (this.mayGoOn(lineEnd) || !test(line)) break;
      lines.push(line);
      this.position = this.afterLineEnd(lineEnd);
    }
    return lines;
  }

  /** Gives nothing if the text has ended, or if the record may go on in the next piece. */
  next(): TextRecord | undefined {
    const { text, delimiter } = this;
    if (this.position >= text.length) return undefined;

    const cells: string[] = [];
    const firstLineEnd = this.lineEndFrom(this.position);
    let lineEnd = firstLineEnd;
    let start = this.position;
    for (;;) {
      let end = Math.min(this.separatorFrom(start), lineEnd);
      let opening = start;
      while (opening < end && text.charCodeAt(opening) === SPACE) opening++;

      const closing = opening < end && text.charCodeAt(opening) === QUOTE ? this.close(opening) : 0;
      if (closing === NEEDS_MORE) return undefined;
      if (closing > 0) {
        const content = text.slice(opening + 1, closing);
        cells.push(content.includes('"') ? content.replaceAll('""', '"') : content);
        lineEnd = this.lineEndFrom(closing);
        end = Math.min(this.separatorFrom(closing), lineEnd);
      } else {
        const cell = text.slice(start, end);
        if (closing === NOT_CLOSED && opening === start && !hasPairedQuotes(cell)) {
          cells.push(...text.slice(start, lineEnd).split(delimiter, MAX_COLUMNS + 1));
          return this.finish({ cells, strayQuote: true }, lineEnd);
        }
        cells.push(cell);
      }
      if (end === lineEnd) break;
      start = end + delimiter.length;
    }
    const spill = lineEnd === firstLineEnd ? undefined : firstLineEnd;
    return this.finish({ cells, strayQuote: false, firstLineEnd: spill }, lineEnd);
  }

  /** Takes back the record that began at `start`, and gives its first line as a stray quote's. */
  cutShort(start: number, lineEnd: number): TextRecord {
    this.lineFeed = this.carriageReturn = this.separator = -1;
    this.position = this.afterLineEnd(lineEnd);
    return { cells: this.text.slice(start, lineEnd).split(this.delimiter), strayQuote: true };
  }

  private finish(record: TextRecord, lineEnd: number): TextRecord | undefined {
    checkRowLength(lineEnd - this.position);
    checkColumnCount(record.cells.length);
    if (this.mayGoOn(lineEnd)) return undefined;
    this.position = this.afterLineEnd(lineEnd);
    return record;
  }

  /** Finds the closing quote, which only counts if the cell ends there. */
  private close(opening: number): number {
    const { text, delimiter } = this;
    let closing = text.indexOf('"', opening + 1);
    while (closing !== -1 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);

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
    return lineEnd + (this.text.startsWith('\r\n', lineEnd) ? 2 : 1);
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
function hasPairedQuotes(cell: string): boolean {
  return cell.split('"').length % 2 === 1;
}
