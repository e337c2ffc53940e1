import { cellText, type SourceRow, type WireRow } from '#protocol';
import type { RowChunk } from '#sheets';

export interface Batch {
  bytes: Uint8Array;
  rowCount: number;
  /** The number of its last row. */
  position: number;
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
const TARGET_BYTES = 512 * 1024;
/** What is kept of a row too large to send, so that a person can still recognise it. */
const EXCERPT = { cells: 50, characters: 100 };

const encoder = new TextEncoder();

export async function* toBatches(
  chunks: AsyncIterable<RowChunk>,
  { after, maxBytes, wantedRows }: BatchOptions,
): AsyncGenerator<Batch> {
  let rows: SourceRow[] = [];
  let size = 0;
  let chunkStart = 0;

  for await (const chunk of chunks) {
    let taken = 0;
    for (const row of chunk.rows) {
      taken++;
      if (row.number <= after) continue;
      rows.push(row);
      size += roughSize(row);
      if (rows.length < wantedRows() && size < TARGET_BYTES) continue;

      const progress = chunkStart + ((chunk.progress - chunkStart) * taken) / chunk.rows.length;
      yield* encode(rows, Math.min(1, progress), maxBytes);
      rows = [];
      size = 0;
    }
    chunkStart = chunk.progress;
  }
  yield* encode(rows, 1, maxBytes);
}

/** Gives one batch, or several if the rows turn out not to fit in one. */
function* encode(rows: SourceRow[], progress: number, maxBytes: number): Generator<Batch> {
  const last = rows.at(-1);
  if (!last) return;
  const bytes = toBytes(rows);
  if (bytes.length > maxBytes && rows.length > 1) {
    const half = Math.ceil(rows.length / 2);
    yield* encode(rows.slice(0, half), progress, maxBytes);
    yield* encode(rows.slice(half), progress, maxBytes);
    return;
  }
  yield {
    bytes: bytes.length > maxBytes ? toBytes([excerptOf(last)]) : bytes,
    rowCount: rows.length,
    position: last.number,
    progress,
  };
}

function toBytes(rows: SourceRow[]): Uint8Array {
  const wireRows = rows.map(({ number, cells, fault }): WireRow => {
    return fault ? [number, cells, fault] : [number, cells];
  });
  return encoder.encode(JSON.stringify(wireRows));
}

function excerptOf({ number, cells }: SourceRow): SourceRow {
  const kept = cells.slice(0, EXCERPT.cells);
  const shortened = kept.map((cell) => cellText(cell).slice(0, EXCERPT.characters));
  return { number, cells: shortened, fault: 'row_too_large' };
}

function roughSize({ cells }: SourceRow): number {
  let size = 0;
  for (const cell of cells) size += cellText(cell).length + 3;
  return size;
}
