import { MAX_BATCH_BYTES } from '#protocol';
import type { Dialect } from './dialect.js';
import type { Snapshot } from './snapshots.js';
import { type ColumnSchema, widthOf } from './table-schema.js';

/** Room for a statement's own words, and for a failed row's problems. */
const PACKET_RESERVE_BYTES = 64 * 1024;
/** An ordinary batch fits in one. Longer statements are no faster, and much shorter ones are slower. */
const LONGEST_STATEMENT = 2 * 1024 * 1024;
/** A character may take three bytes, and more once escaped or put in an undo record. */
const BYTES_PER_CHARACTER = 4;

/** The largest row that can be written, and also stored if it fails: escaping may double it. */
export function maxRowBytes({ maxPacketBytes }: Dialect): number {
  const room = Math.max(maxPacketBytes - PACKET_RESERVE_BYTES, maxPacketBytes / 2);
  return Math.min(MAX_BATCH_BYTES, Math.floor(room / 2));
}

/** The most that one row's snapshots may take as JSON: escaping may double that. */
export function maxSnapshotBytes({ maxPacketBytes }: Dialect): number {
  return Math.floor(maxPacketBytes / 2);
}

export function maxStatementCharacters({ maxPacketBytes }: Dialect): number {
  return Math.min(LONGEST_STATEMENT, maxPacketBytes / BYTES_PER_CHARACTER);
}

/** The most bytes of stored rows that are read at once. In memory they take several times as much. */
const PAGE_BYTES = 512 * 1024;

/** Up to this many characters by their declared widths, which few values fill, rows are read unmeasured. */
const UNMEASURED_CHARACTERS = 32 * 1024 * 1024;

/** Whether that many rows' values could be too large to read at once. */
export function needsMeasuring(columns: readonly ColumnSchema[], rows: number): boolean {
  const width = columns.reduce((sum, column) => sum + widthOf(column), 0);
  return rows * width > UNMEASURED_CHARACTERS;
}

/** The positions at which rows of these sizes must begin a new page. A page has at least one row. */
export function pageBreaks(sizes: readonly number[]): number[] {
  const breaks: number[] = [];
  let total = 0;
  sizes.forEach((size, index) => {
    const isFull = total > 0 && total + size > PAGE_BYTES;
    if (isFull) breaks.push(index);
    total = isFull ? size : total + size;
  });
  return breaks;
}

export interface ChunkRules<Item> {
  maxItems: number;
  /** In characters. */
  sizeOf: (item: Item) => number;
}

/** Cuts items, in order, into runs that each fit one statement. */
export function* inStatements<Item>(
  dialect: Dialect,
  items: readonly Item[],
  { maxItems, sizeOf }: ChunkRules<Item>,
): Generator<Item[]> {
  const maxSize = maxStatementCharacters(dialect);
  let run: Item[] = [];
  let size = 0;
  for (const item of items) {
    const itemSize = sizeOf(item);
    const fits = run.length < maxItems && size + itemSize <= maxSize;
    if (!fits && run.length > 0) {
      yield run;
      run = [];
      size = 0;
    }
    run.push(item);
    size += itemSize;
  }
  if (run.length > 0) yield run;
}

const ROWS_PER_LIST = 10_000;

/** Cuts rows into JSON arrays that each fit a statement. */
export function* inJsonLists(
  dialect: Dialect,
  rows: readonly (readonly Snapshot[])[],
): Generator<{ json: string; count: number }> {
  const texts = rows.map((row) => JSON.stringify(row));
  const rules = { maxItems: ROWS_PER_LIST, sizeOf: (text: string) => text.length };
  for (const run of inStatements(dialect, texts, rules))
    yield { json: `[${run.join(',')}]`, count: run.length };
}
