import { MAX_BATCH_BYTES, RowgateError } from '#protocol';

/** Whole, well-formed records joined by LF, or the one line that holds a stray quote. */
export interface Segment {
  text: string;
  strayQuote: boolean;
}

/** No longer record could be sent. A quote still open after this much is taken to be stray. */
const MAX_RECORD_LENGTH = MAX_BATCH_BYTES;

const NEEDS_MORE = -1;
const STRAY = -2;

/**
 * Cuts text into whole records before papaparse sees it. Left alone, papaparse guesses the line
 * ending once, and lets one stray quote swallow the rows that follow.
 */
export class RecordScanner {
  private pending = '';

  constructor(private readonly delimiter: string) {}

  push(chunk: string, isLast: boolean): Segment[] {
    const text = this.pending + chunk;
    const segments: Segment[] = [];
    let records: string[] = [];
    const flush = (): void => {
      if (records.length > 0) segments.push({ text: records.join('\n'), strayQuote: false });
      records = [];
    };

    const marks = new Marks(text);
    let start = 0;
    while (start < text.length) {
      const { end, strayQuote } = this.findRecordEnd(text, start, marks, isLast);
      const mayGoOn = end === text.length || (text[end] === '\r' && end === text.length - 1);
      if (end === NEEDS_MORE || (mayGoOn && !isLast)) break;

      if (strayQuote) {
        flush();
        segments.push({ text: text.slice(start, end), strayQuote });
      } else {
        records.push(text.slice(start, end));
      }
      start = end + (text.startsWith('\r\n', end) ? 2 : 1);
    }
    flush();
    this.keep(text.slice(start));
    return segments;
  }

  private keep(rest: string): void {
    if (rest.length > 2 * MAX_RECORD_LENGTH) {
      const megabytes = (2 * MAX_RECORD_LENGTH) / 1024 / 1024;
      throw new RowgateError(
        'limit_exceeded',
        `A row is longer than the limit of ${megabytes} MB.`,
      );
    }
    this.pending = rest;
  }

  private findRecordEnd(
    text: string,
    start: number,
    marks: Marks,
    isLast: boolean,
  ): { end: number; strayQuote: boolean } {
    let position = start;
    for (;;) {
      const lineEnd = marks.lineEndFrom(position);
      const quote = marks.quoteFrom(position);
      if (quote >= lineEnd) return { end: lineEnd, strayQuote: false };

      const opensCell = quote === start || text.endsWith(this.delimiter, quote);
      position = opensCell ? this.skipQuotedCell(text, quote, isLast) : quote + 1;
      if (position === NEEDS_MORE) return { end: NEEDS_MORE, strayQuote: false };
      if (position === STRAY) return { end: lineEnd, strayQuote: true };
    }
  }

  /** Gives the position after the closing quote, which only counts if the cell ends there. */
  private skipQuotedCell(text: string, opening: number, isLast: boolean): number {
    let closing = text.indexOf('"', opening + 1);
    while (closing !== -1 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);

    const reach = closing === -1 ? text.length : closing;
    if (reach - opening > MAX_RECORD_LENGTH) return STRAY;
    if (closing === -1) return isLast ? STRAY : NEEDS_MORE;

    let next = closing + 1;
    while (text[next] === ' ') next++;
    if (next === text.length) return isLast ? next : NEEDS_MORE;
    const endsCell = text.startsWith(this.delimiter, next) || '\r\n'.includes(text.charAt(next));
    return endsCell ? next : STRAY;
  }
}

/** Finds the next quote or line end, remembering each answer so that no text is searched twice. */
class Marks {
  private quote = -1;
  private lineFeed = -1;
  private carriageReturn = -1;

  constructor(private readonly text: string) {}

  quoteFrom(position: number): number {
    if (this.quote < position) this.quote = this.find('"', position);
    return this.quote;
  }

  lineEndFrom(position: number): number {
    if (this.lineFeed < position) this.lineFeed = this.find('\n', position);
    if (this.carriageReturn < position) this.carriageReturn = this.find('\r', position);
    return Math.min(this.lineFeed, this.carriageReturn);
  }

  private find(character: string, position: number): number {
    const index = this.text.indexOf(character, position);
    return index === -1 ? this.text.length : index;
  }
}
