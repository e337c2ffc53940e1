import Papa from 'papaparse';
import { isBlankCell, type SourceRow } from '#protocol';
import { RecordScanner, type Segment } from './record-scanner.js';

/** Turns chunks of text into numbered rows. Blank rows take a number and are passed over. */
export class DelimitedParser {
  private readonly scanner: RecordScanner;
  private rowsSeen = 0;

  constructor(private readonly delimiter: string) {
    this.scanner = new RecordScanner(delimiter);
  }

  push(text: string, isLast: boolean): SourceRow[] {
    const rows: SourceRow[] = [];
    for (const segment of this.scanner.push(text, isLast)) {
      for (const cells of this.split(segment)) {
        const number = ++this.rowsSeen;
        if (segment.strayQuote) rows.push({ number, cells, fault: 'stray_quote' });
        else if (!cells.every(isBlankCell)) rows.push({ number, cells });
      }
    }
    return rows;
  }

  private split({ text, strayQuote }: Segment): string[][] {
    if (strayQuote) return [text.split(this.delimiter)];
    // The closing line feed makes papaparse treat the last record like every other.
    const parser = new Papa.Parser({ delimiter: this.delimiter, newline: '\n' });
    const { data } = parser.parse(`${text}\n`, 0, true) as Papa.ParseResult<string[]>;
    return data;
  }
}
