import type { SourceRow } from '#protocol';

/** Text of this length can't hold so many cells that they would have to be weighed first. */
const LONGEST_TEXT = 2 * 1024 * 1024;
/** Row numbers with more digits may not be exact. */
const MOST_DIGITS = 15;
// eslint-disable-next-line no-control-regex -- JSON has these only between values
const CONTROL = /[\0-\x1f]/;
const [QUOTE, COMMA, ZERO, NINE, OPEN, BACKSLASH, CLOSE] = [34, 44, 48, 57, 91, 92, 93];

export interface PlainPart {
  count: number;
  /** Whether the batch holds nothing else, and is well formed. */
  isWhole: boolean;
}

/**
 * The quick path for rows whose cells are all text, as `JSON.stringify` writes them. It stops at
 * anything else, right or wrong. `JSON.parse` takes several times as long, since it enters every
 * short cell in V8's table of names.
 */
export function* readPlainRows(
  json: string,
  after: number,
  maxRows: number,
): Generator<SourceRow, PlainPart> {
  const reader = new PlainRowReader(json);
  const isLikely = json.length <= LONGEST_TEXT && !CONTROL.test(json) && reader.take(OPEN);
  if (!isLikely) return { count: 0, isWhole: false };

  let count = 0;
  let previous = after;
  do {
    const row = reader.readRow();
    if (!row || row.number <= previous || count === maxRows) return { count, isWhole: false };
    previous = row.number;
    count++;
    yield row;
  } while (reader.take(COMMA));
  return { count, isWhole: reader.take(CLOSE) && reader.isAtEnd };
}

class PlainRowReader {
  private position = 0;
  private nextBackslash = -1;

  constructor(private readonly json: string) {}

  get isAtEnd(): boolean {
    return this.position === this.json.length;
  }

  readRow(): SourceRow | undefined {
    const number = this.take(OPEN) ? this.readNumber() : undefined;
    if (number === undefined || !this.take(COMMA) || !this.take(OPEN)) return undefined;
    const cells: string[] = [];
    do {
      const cell = this.readText();
      if (cell === undefined) return undefined;
      cells.push(cell);
    } while (this.take(COMMA));
    return this.take(CLOSE) && this.take(CLOSE) ? { number, cells, flag: undefined } : undefined;
  }

  private readNumber(): number | undefined {
    const { json, position: start } = this;
    let number = 0;
    for (let code = json.charCodeAt(start); code >= ZERO && code <= NINE;) {
      number = number * 10 + (code - ZERO);
      code = json.charCodeAt(++this.position);
    }
    const digits = this.position - start;
    const isPlain = digits > 0 && digits <= MOST_DIGITS && json.charCodeAt(start) !== ZERO;
    return isPlain ? number : undefined;
  }

  private readText(): string | undefined {
    if (!this.take(QUOTE)) return undefined;
    const { json, position: start } = this;
    const end = json.indexOf('"', start);
    if (end === -1) return undefined;
    if (this.nextBackslash < start) {
      const found = json.indexOf('\\', start);
      this.nextBackslash = found === -1 ? json.length : found;
    }
    if (this.nextBackslash < end) return this.readEscapedText(start, end);
    this.position = end + 1;
    return json.slice(start, end);
  }

  private readEscapedText(start: number, firstQuote: number): string | undefined {
    let end = firstQuote;
    while (end !== -1 && this.isEscaped(end)) end = this.json.indexOf('"', end + 1);
    if (end === -1) return undefined;
    this.position = end + 1;
    try {
      return JSON.parse(this.json.slice(start - 1, end + 1)) as string;
    } catch {
      return undefined;
    }
  }

  private isEscaped(position: number): boolean {
    let backslashes = 0;
    while (this.json.charCodeAt(position - backslashes - 1) === BACKSLASH) backslashes++;
    return backslashes % 2 === 1;
  }

  take(code: number): boolean {
    if (this.json.charCodeAt(this.position) !== code) return false;
    this.position++;
    return true;
  }
}
