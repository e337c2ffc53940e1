import Papa from 'papaparse';
import { MAX_COLUMNS } from '#protocol';

/** Has papaparse split the lines that it is sure to read right, which in most files is all of them. */
export class RegularLines {
  private readonly pattern: RegExp;
  private readonly parser: Papa.Parser;

  constructor(delimiter: string) {
    const mark = delimiter.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const cell = `(?:"[^"]*(?:""[^"]*)*"|[^"${mark}]*)`;
    this.pattern = new RegExp(`^${cell}(?:${mark}${cell})*$`);
    this.parser = new Papa.Parser({ delimiter, newline: '\n' });
  }

  /** Whether the line is a whole record, too short to pass a limit, with no quote out of place. */
  isRegular(line: string): boolean {
    return line.length < MAX_COLUMNS && (!line.includes('"') || this.pattern.test(line));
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
