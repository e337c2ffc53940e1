import { cellText, RowgateError, type ReadOptions, type SourceRow } from '#protocol';
import type { FileSource } from './file-source.js';
import { decodeText } from './text/decode.js';
import { DelimitedParser } from './text/delimited.js';
import { detectDelimiter } from './text/delimiter.js';

export interface RowChunk {
  rows: SourceRow[];
  /** How much of the sheet lies before this chunk's end, from 0 to 1. */
  progress: number;
}

/** A sheet whose header has been found. */
export interface Table {
  name: string;
  header: string[];
  /** Every choice that was made, so that the same rows can be read again. */
  reading: ReadOptions;
  /** Reads the rows below the header, from the top, each time it is called. */
  chunks(): AsyncIterable<RowChunk>;
}

export async function openTable(file: FileSource, options: ReadOptions = {}): Promise<Table> {
  const delimiter = options.delimiter ?? detectDelimiter(await firstText(file));
  const header = await firstRow(file, delimiter);
  return {
    name: file.name,
    header: header.cells.map((cell) => cellText(cell).trim()),
    reading: { delimiter },
    async *chunks() {
      for await (const { rows, progress } of readRows(file, delimiter)) {
        yield { rows: rows.filter((row) => row.number > header.number), progress };
      }
    },
  };
}

async function* readRows(file: FileSource, delimiter: string): AsyncGenerator<RowChunk> {
  const parser = new DelimitedParser(delimiter);
  for await (const { text, progress } of decodeText(file)) {
    yield { rows: parser.push(text, progress === 1), progress };
  }
}

async function firstText(file: FileSource): Promise<string> {
  for await (const { text } of decodeText(file)) return text;
  return '';
}

async function firstRow(file: FileSource, delimiter: string): Promise<SourceRow> {
  for await (const { rows } of readRows(file, delimiter)) {
    if (rows[0]) return rows[0];
  }
  throw new RowgateError('unreadable_file', `${file.name} is empty.`);
}
