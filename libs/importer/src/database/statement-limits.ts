import { MAX_BATCH_BYTES } from '#protocol';
import type { Dialect } from './dialect.js';

/** Room for a statement's own words, and for a failed row's problems. */
const PACKET_RESERVE_BYTES = 64 * 1024;
/** Longer statements are no faster. */
const LONGEST_STATEMENT = 1024 * 1024;
/** A character may take three bytes, and more once escaped or put in an undo record. */
const BYTES_PER_CHARACTER = 4;

/** The largest row that can be written, and also stored if it fails: escaping may double it. */
export function maxRowBytes({ maxPacketBytes }: Dialect): number {
  const room = Math.max(maxPacketBytes - PACKET_RESERVE_BYTES, maxPacketBytes / 2);
  return Math.min(MAX_BATCH_BYTES, Math.floor(room / 2));
}

export interface ChunkRules<Item> {
  maxItems: number;
  /** In characters. */
  sizeOf: (item: Item) => number;
  /** Neighbours go in one statement only if this gives the same for both. */
  kindOf?: (item: Item) => unknown;
}

/** Cuts items, in order, into runs that each fit one statement. */
export function* inStatements<Item>(
  { maxPacketBytes }: Dialect,
  items: readonly Item[],
  { maxItems, sizeOf, kindOf }: ChunkRules<Item>,
): Generator<Item[]> {
  const maxSize = Math.min(LONGEST_STATEMENT, maxPacketBytes / BYTES_PER_CHARACTER);
  let run: Item[] = [];
  let size = 0;
  let kind: unknown;
  for (const item of items) {
    const itemSize = sizeOf(item);
    const itemKind = kindOf?.(item);
    const fits = run.length < maxItems && size + itemSize <= maxSize && itemKind === kind;
    if (!fits && run.length > 0) {
      yield run;
      run = [];
      size = 0;
    }
    run.push(item);
    size += itemSize;
    kind = itemKind;
  }
  if (run.length > 0) yield run;
}
