import Papa from 'papaparse';
import { quotedCellPattern, type Dialect } from './dialect.js';

/** Has papaparse split the lines with quotes that it is sure to read right, which mostly is all of them. */
export class RegularLines {
  private readonly hasBackslashes: boolean;
  private readonly pattern: RegExp;
  private readonly parser: Papa.Parser;

  constructor({ delimiter, quote, escape }: Dialect) {
    this.hasBackslashes = escape === 'backslash';
    const quoteChar = quote === 'none' ? '"' : quote;
    const mark = delimiter.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const quoted = quotedCellPattern({ delimiter, quote: quoteChar, escape: 'double' });
    const cell = `(?:${quoted}|[^${quoteChar}${mark}]*)`;
    this.pattern = new RegExp(`^${cell}(?:${mark}${cell})*$`);
    this.parser = new Papa.Parser({ delimiter, newline: '\n', quoteChar });
  }

  /** Whether the line is a whole record, with no escape and no quote out of place. */
  isRegular(line: string): boolean {
    return !(this.hasBackslashes && line.includes('\\')) && this.pattern.test(line);
  }

  /** Gives one row for each line. */
  split(lines: readonly string[]): string[][] {
    if (lines.length === 0) return [];
    // The closing line feed makes papaparse treat the last line like every other.
    const { data } = this.parser.parse(`${lines.join('\n')}\n`, 0, true) as Papa.ParseResult<
      string[]
    >;
    return data;
  }
}
