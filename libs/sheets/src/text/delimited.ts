import { isBlankCell, type Cell, type RowFlag, type SourceRow } from '#protocol';
import { CHUNK_BYTES } from '../common/file-source.js';
import { checkRowLength, MAX_QUOTED_LENGTH } from '../common/limits.js';
import type { RawChunk } from '../common/raw-sheet.js';
import { textCell, type TextChunk } from './decode.js';
import type { Dialect } from './dialect.js';
import { LineJudge, type Verdict } from './joined-lines.js';
import { QuoteMender } from './loose-quotes.js';
import { RecordReader, type TextRecord } from './record-reader.js';
import { RegularLines } from './regular-lines.js';

/** Excel's way of naming the delimiter. It doesn't show this line, so the line takes no number. */
export const SEP_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(\r\n|\r|\n|$)/i;

/** DOS programs end a file with this. */
const END_OF_FILE = '\x1a';

/** A formula that only keeps a spreadsheet from making a number of its text. */
const TEXT_FORMULA = /^="([^"]*(?:""[^"]*)*)"$/;

const TOP_LINES = 600;

type CellMaker = (text: string) => Cell;

export interface ParserOptions {
  /** A quoted cell stays one, however much its lines look like rows. */
  trustsQuotes?: boolean;
  /** How many cells a row has. Without it, quotes are taken as version 1 of the reader took them. */
  width?: number;
}

export async function* readDelimited(
  chunks: AsyncIterable<TextChunk>,
  dialect: Dialect,
  skipLength: number,
  options: ParserOptions,
): AsyncGenerator<RawChunk> {
  const parser = new DelimitedParser(dialect, options);
  let toSkip = skipLength;
  for await (const { text, progress } of chunks) {
    yield* parser.push(text.slice(toSkip), progress, false);
    toSkip = Math.max(0, toSkip - text.length);
  }
  yield* parser.push('', 1, true);
}

export function parseSample(
  text: string,
  dialect: Dialect,
  options: ParserOptions = {},
): SourceRow[] {
  return [...new DelimitedParser(dialect, options).push(text, 1, true)].flatMap(({ rows }) => rows);
}

/** Its first lines, which show a delimiter and a width as well as all of them would. */
export function topOf(sample: string): string {
  const lineEnd = /[\r\n]+/g;
  for (let lines = 0; lines < TOP_LINES; lines++) if (!lineEnd.test(sample)) return sample;
  return sample.slice(0, lineEnd.lastIndex);
}

/** Turns chunks of text into numbered rows. Blank rows take a number and are passed over. */
class DelimitedParser {
  private pending = '';
  private retryAt = 0;
  private rowsSeen = 0;
  /** That of the last row that wasn't blank. */
  private lastNumber = 0;

  private readonly regular: RegularLines;
  private readonly lineJudge: LineJudge;
  private readonly mender: QuoteMender | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly options: ParserOptions,
  ) {
    this.regular = new RegularLines(dialect);
    this.lineJudge = new LineJudge(dialect.delimiter);
    this.mender = options.width === undefined ? undefined : new QuoteMender(dialect, options.width);
  }

  *push(piece: string, progress: number, isLast: boolean): Generator<RawChunk> {
    this.pending += piece;
    if (this.pending.length < this.retryAt && !isLast) return;

    let text = this.pending;
    const endsMidLine = isLast && !`\r\n${END_OF_FILE}`.includes(text.slice(-1));
    if (isLast && text.endsWith(END_OF_FILE)) text = text.slice(0, -1);
    const reader = new RecordReader(text, this.dialect, isLast);
    const toCell = this.cellMakerFor(text);
    // After a stray quote, megabytes of rows can come free at once.
    for (let isFull = true; isFull;) {
      const limit = reader.position + 1.5 * CHUNK_BYTES;
      const chunk = this.readRows(reader, limit, toCell);
      isFull = reader.position >= limit;
      const isLastRowCut = endsMidLine && !isFull && this.lastNumber === this.rowsSeen;
      yield { ...chunk, progress, endsMidLine: isLastRowCut };
    }

    this.pending = text.slice(reader.position);
    // Only a quote that is still open can keep a row pending for longer than a row may be.
    checkRowLength(this.pending.length - MAX_QUOTED_LENGTH);
    // Waiting for twice as much keeps the time linear while a record stays open.
    this.retryAt = Math.min(2 * this.pending.length, MAX_QUOTED_LENGTH + this.pending.length / 4);
  }

  /** Gives nothing for text whose cells are all as they stand, as they mostly are. */
  private cellMakerFor(text: string): CellMaker | undefined {
    if (this.mender && text.includes('="')) return (cell) => textCell(withoutFormula(cell));
    return text.isWellFormed() ? undefined : textCell;
  }

  private readRows(
    reader: RecordReader,
    limit: number,
    toCell: CellMaker | undefined,
  ): Pick<RawChunk, 'rows' | 'joined'> {
    const rows: SourceRow[] = [];
    const joined: number[] = [];
    /** Says whether it is a row, which a blank line is not. */
    const add = (texts: string[], flag?: RowFlag): boolean => {
      const number = ++this.rowsSeen;
      const cells = toCell ? texts.map(toCell) : texts;
      if (!flag && isBlankCell(cells[0]) && cells.every(isBlankCell)) return false;
      rows.push(flag ? { number, cells, flag } : { number, cells });
      this.lastNumber = number;
      return true;
    };

    for (;;) {
      let above: string[] | undefined;
      for (const cells of reader.takeRegular(limit, this.regular)) if (add(cells)) above = cells;
      if (above) this.lineJudge.above = above;

      const start = reader.position;
      const read = start < limit ? reader.next() : undefined;
      if (!read) break;
      const { record, verdict } = this.settleQuotes(reader, start, read);
      const isDoubtful = verdict === 'unclear' && this.mender !== undefined;
      if (verdict !== 'cell' && !isDoubtful) joined.push(this.rowsSeen + 1);
      if (record.strayQuote) add(record.cells, 'stray_quote');
      else if (isDoubtful) add(record.cells, 'joined_lines');
      else if (add(record.cells) && record.firstLineEnd === undefined)
        this.lineJudge.above = record.cells;
    }
    return { rows, joined };
  }

  /** Decides what the quotes of the record that began at `start` meant. */
  private settleQuotes(
    reader: RecordReader,
    start: number,
    read: TextRecord,
  ): { record: TextRecord; verdict: Verdict } {
    const { firstLineEnd, strayQuote, cells } = read;
    const verdict = firstLineEnd === undefined || strayQuote ? 'cell' : this.lineJudge.judge(cells);
    const isParted = verdict === 'rows' && !this.options.trustsQuotes && firstLineEnd !== undefined;
    const record = isParted ? reader.cutShort(start, firstLineEnd) : read;
    const isLoose = record.strayQuote || (record.loose?.length ?? 0) > 0;
    return {
      record: isLoose && this.mender ? this.mender.mend(record, reader.lineAt(start)) : record,
      verdict: isParted ? 'cell' : verdict,
    };
  }
}

function withoutFormula(cell: string): string {
  if (!cell.startsWith('="')) return cell;
  return TEXT_FORMULA.exec(cell)?.[1]?.replaceAll('""', '"') ?? cell;
}
