import { MAX_BATCH_BYTES } from '#protocol';
import type { Dialect } from './dialect.js';
import type { Snapshot } from './snapshots.js';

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

export function maxStatementCharacters({ maxPacketBytes }: Dialect): number {
  return Math.min(LONGEST_STATEMENT, maxPacketBytes / BYTES_PER_CHARACTER);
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
