import { isBlankCell } from '#protocol';
import { CHUNK_BYTES } from '../common/file-source.js';
import { checkRowLength, MAX_QUOTED_LENGTH } from '../common/limits.js';
import type { RawChunk } from '../common/raw-sheet.js';
import { textCell, type TextChunk } from './decode.js';
import { LineJudge } from './joined-lines.js';
import { RecordReader, type TextRecord } from './record-reader.js';
import { RegularLines } from './regular-lines.js';

/** Excel's way of naming the delimiter. It doesn't show this line, so the line takes no number. */
export const SEP_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(\r\n|\r|\n|$)/i;

/** DOS programs end a file with this. */
const END_OF_FILE = '\x1a';

export async function* readDelimited(
  chunks: AsyncIterable<TextChunk>,
  delimiter: string,
  skipLength: number,
  trustsQuotes: boolean,
): AsyncGenerator<RawChunk> {
  const parser = new DelimitedParser(delimiter, trustsQuotes);
  let toSkip = skipLength;
  for await (const { text, progress } of chunks) {
    yield* parser.push(text.slice(toSkip), progress, false);
    toSkip = Math.max(0, toSkip - text.length);
  }
  yield* parser.push('', 1, true);
}

/** Turns chunks of text into numbered rows. Blank rows take a number and are passed over. */
export class DelimitedParser {
  private pending = '';
  private retryAt = 0;
  private rowsSeen = 0;

  private readonly regular: RegularLines;
  private readonly lineJudge: LineJudge;

  /** With `trustsQuotes`, a quoted cell stays one, however much its lines look like rows. */
  constructor(
    private readonly delimiter: string,
    private readonly trustsQuotes = false,
  ) {
    this.regular = new RegularLines(delimiter);
    this.lineJudge = new LineJudge(delimiter);
  }

  *push(piece: string, progress: number, isLast: boolean): Generator<RawChunk> {
    this.pending += piece;
    if (this.pending.length < this.retryAt && !isLast) return;

    let text = this.pending;
    if (isLast && text.endsWith(END_OF_FILE)) text = text.slice(0, -1);
    const reader = new RecordReader(text, this.delimiter, isLast);
    const isDamaged = !text.isWellFormed();
    // After a stray quote, megabytes of rows can come free at once.
    for (let isFull = true; isFull;) {
      const limit = reader.position + 1.5 * CHUNK_BYTES;
      yield { ...this.readRows(reader, limit, isDamaged), progress };
      isFull = reader.position >= limit;
    }

    this.pending = text.slice(reader.position);
    // Only a quote that is still open can keep a row pending for longer than a row may be.
    checkRowLength(this.pending.length - MAX_QUOTED_LENGTH);
    // Waiting for twice as much keeps the time linear while a record stays open.
    this.retryAt = Math.min(2 * this.pending.length, MAX_QUOTED_LENGTH + this.pending.length / 4);
  }

  private readRows(
    reader: RecordReader,
    limit: number,
    isDamaged: boolean,
  ): Pick<RawChunk, 'rows' | 'joined'> {
    const rows: RawChunk['rows'] = [];
    const joined: number[] = [];
    const add = (record: TextRecord): void => {
      const number = ++this.rowsSeen;
      const cells = isDamaged ? record.cells.map(textCell) : record.cells;
      if (record.strayQuote) {
        rows.push({ number, cells, fault: 'stray_quote' });
      } else if (!cells.every(isBlankCell)) {
        rows.push({ number, cells });
        if (record.firstLineEnd === undefined) this.lineJudge.above = record.cells;
      }
    };

    for (;;) {
      const lines = reader.takeLines(limit, (line) => this.regular.isRegular(line));
      for (const cells of this.regular.split(lines)) add({ cells, strayQuote: false });

      const start = reader.position;
      let record = start < limit ? reader.next() : undefined;
      if (!record) break;
      if (record.firstLineEnd !== undefined) {
        const verdict = this.lineJudge.judge(record.cells);
        if (verdict === 'rows' && !this.trustsQuotes)
          record = reader.cutShort(start, record.firstLineEnd);
        else if (verdict !== 'cell') joined.push(this.rowsSeen + 1);
      }
      add(record);
    }
    return { rows, joined };
  }
}
