import { cellText, type SourceRow, type WireRow } from '#protocol';
import type { RowChunk } from '#sheets';

/** Rows as a JSON array. */
interface Encoded {
  bytes: Uint8Array<ArrayBuffer>;
  rowCount: number;
  /** The number of its last row. */
  position: number;
}

export interface Batch extends Encoded {
  progress: number;
}

export interface BatchOptions {
  /** Rows up to this number are already committed. */
  after: number;
  maxBytes: number;
  /** Asked anew for each batch. */
  wantedRows: () => number;
}

/** Wide rows end a batch early: a full window of these is what the server holds in memory. */
const TARGET_BYTES = 1024 * 1024;
/** What is kept of a row too large to send, so that a person can still recognise it. */
const EXCERPT = { cells: 50, characters: 100 };
const COMMA = 44;

const encoder = new TextEncoder();

/** Each chunk's rows are encoded at once. Kept until their batch is full, they would tax the collector. */
export async function* toBatches(
  chunks: AsyncIterable<RowChunk>,
  { after, maxBytes, wantedRows }: BatchOptions,
): AsyncGenerator<Batch> {
  let parts: Encoded[] = [];
  let room = { rows: wantedRows(), bytes: TARGET_BYTES };
  let chunkStart = 0;

  for await (const chunk of chunks) {
    let rows: SourceRow[] = [];
    let taken = 0;
    for (const row of chunk.rows) {
      taken++;
      if (row.number <= after) continue;
      rows.push(row);
      room.rows--;
      room.bytes -= roughSize(row);
      if (room.rows > 0 && room.bytes > 0) continue;

      const progress = chunkStart + ((chunk.progress - chunkStart) * taken) / chunk.rows.length;
      yield* join([...parts, ...encode(rows, maxBytes)], Math.min(1, progress), maxBytes);
      [parts, rows] = [[], []];
      room = { rows: wantedRows(), bytes: TARGET_BYTES };
    }
    parts.push(...encode(rows, maxBytes));
    chunkStart = chunk.progress;
  }
  yield* join(parts, 1, maxBytes);
}

/** Gives one part, or several if the rows turn out not to fit in one. */
function encode(rows: SourceRow[], maxBytes: number): Encoded[] {
  const last = rows.at(-1);
  if (!last) return [];
  const bytes = toBytes(rows);
  if (bytes.length > maxBytes && rows.length > 1) {
    const half = Math.ceil(rows.length / 2);
    return [...encode(rows.slice(0, half), maxBytes), ...encode(rows.slice(half), maxBytes)];
  }
  const fitting = bytes.length > maxBytes ? toBytes([excerptOf(last)]) : bytes;
  return [{ bytes: fitting, rowCount: rows.length, position: last.number }];
}

/** Gives one batch, or several if the parts together are too large. */
function* join(parts: Encoded[], progress: number, maxBytes: number): Generator<Batch> {
  const last = parts.at(-1);
  if (!last) return;
  // Where two parts meet, a comma takes the place of two brackets.
  const length = parts.reduce((sum, { bytes }) => sum + bytes.length - 1, 1);
  if (length > maxBytes && parts.length > 1) {
    const half = Math.ceil(parts.length / 2);
    yield* join(parts.slice(0, half), progress, maxBytes);
    yield* join(parts.slice(half), progress, maxBytes);
    return;
  }

  const bytes = new Uint8Array(length);
  let offset = 0;
  for (const part of parts) {
    bytes.set(part.bytes, offset);
    if (offset > 0) bytes[offset] = COMMA;
    offset += part.bytes.length - 1;
  }
  const rowCount = parts.reduce((sum, part) => sum + part.rowCount, 0);
  yield { bytes, rowCount, position: last.position, progress };
}

function toBytes(rows: SourceRow[]): Uint8Array<ArrayBuffer> {
  const wireRows = rows.map(({ number, cells, flag }): WireRow => {
    return flag ? [number, cells, flag] : [number, cells];
  });
  return encoder.encode(JSON.stringify(wireRows));
}

function excerptOf({ number, cells }: SourceRow): SourceRow {
  const kept = cells.slice(0, EXCERPT.cells);
  const shortened = kept.map((cell) => cellText(cell).slice(0, EXCERPT.characters));
  return { number, cells: shortened, flag: 'row_too_large' };
}

function roughSize({ cells }: SourceRow): number {
  let size = 0;
  for (const cell of cells) size += cellText(cell).length + 3;
  return size;
}
