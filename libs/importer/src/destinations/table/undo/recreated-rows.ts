import { Database } from '../../../database/database.js';
import type { Replacer } from '../../../stores/replacement-store.js';
import type { UndoEntry, UndoRecord } from '../../../stores/undo-record.js';
import { UndoStore } from '../../../stores/undo-store.js';

/** 16 MB, with one bit for each group of checksums. Few rows of the largest import share one by chance. */
const FILTER_BITS = 2 ** 27;

/** The most rows that are held at once to be looked for. */
const MOST_SUSPECTS = 100_000;

/**
 * Finds a later import that has created one of this import's rows again, with the same key and
 * values, after someone had deleted it. Undo would take that row for its own.
 */
export async function findRecreator(
  database: Database,
  store: UndoStore,
  id: string,
): Promise<Replacer | undefined> {
  async function* read(ids: readonly number[]): AsyncGenerator<UndoRecord> {
    for (const recordId of ids) {
      const record = await database.read((session) => store.find(session, recordId));
      if (record) yield record;
    }
  }

  for (const [table, own] of await database.read((session) => store.creationsOf(session, id))) {
    const later = await database.read((session) =>
      store.laterCreations(session, id, table, own[0] ?? 0),
    );
    if (later.length === 0) continue;

    for await (const suspects of findSuspects(read(own), read(later))) {
      for await (const { id: recordId, entries } of read(own)) {
        const match = entries
          .map((entry) => suspects.get(JSON.stringify(entry)))
          .find((origin) => origin && origin.id > recordId);
        if (match) return { id: match.importId, table };
      }
    }
  }
  return undefined;
}

type Suspects = Map<string, Pick<UndoRecord, 'id' | 'importId'>>;

/** The later entries whose checksum one of the earlier ones may have, a bounded number at a time. */
async function* findSuspects(
  earlier: AsyncIterable<UndoRecord>,
  later: AsyncIterable<UndoRecord>,
): AsyncGenerator<Suspects> {
  const filter = new ChecksumFilter();
  for await (const { entries } of earlier) for (const entry of entries) filter.add(entry);

  let suspects: Suspects = new Map();
  for await (const { id, importId, entries } of later) {
    for (const entry of entries)
      if (filter.mayHave(entry)) suspects.set(JSON.stringify(entry), { id, importId });
    if (suspects.size < MOST_SUSPECTS) continue;
    yield suspects;
    suspects = new Map();
  }
  if (suspects.size > 0) yield suspects;
}

class ChecksumFilter {
  private readonly bytes = new Uint8Array(FILTER_BITS / 8);

  add(entry: UndoEntry): void {
    const [index, mask] = placeOfChecksum(entry);
    this.bytes[index] = (this.bytes[index] ?? 0) | mask;
  }

  mayHave(entry: UndoEntry): boolean {
    const [index, mask] = placeOfChecksum(entry);
    return ((this.bytes[index] ?? 0) & mask) !== 0;
  }
}

function placeOfChecksum(entry: UndoEntry): [index: number, mask: number] {
  const bit = Number(entry.at(-1)) % FILTER_BITS;
  return [Math.floor(bit / 8), 1 << (bit % 8)];
}
