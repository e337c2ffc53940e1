import { msg } from '#messages';
import { assertAffected } from '../../../database/refusal.js';
import {
  type ColumnSchema,
  columnsNamed,
  type Referrer,
  storedColumnsExcept,
} from '../../../database/table-schema.js';
import type { UndoEntry } from '../../../stores/undo-record.js';
import { findReferenced, leaveReferencedAlone } from './references.js';
import type { Reverter } from './reverter.js';

/** A row that is still as it was created, with the keys that tie it to others of its table. */
interface Candidate {
  entry: UndoEntry;
  ownKeys: string[];
  parentKeys: string[];
  refersToItself: boolean;
}

/** Deletes created rows, except those that have been edited or are referred to. Gives how many it deleted. */
export async function revertCreations(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  referrers: readonly Referrer[],
): Promise<number> {
  const { table } = reverter.shape;
  const selfKeys = referrers.filter((each) => each.table === table.name);
  const candidates = await findUnedited(reverter, entries, selfKeys);
  const loops = new Set(candidates.filter((each) => each.refersToItself).map(({ entry }) => entry));

  const referenced = new Map<UndoEntry, Referrer>();
  let deleted = 0;

  async function deleteUnreferenced(generation: UndoEntry[]): Promise<number> {
    for (const entry of generation) referenced.delete(entry);
    for (const [entry, referrer] of await findReferenced(reverter, generation, referrers))
      referenced.set(entry, referrer);
    const free = generation.filter((entry) => !referenced.has(entry));
    const refused = await reverter.applyWherePossible(free, async (some) => {
      await unlink(
        reverter,
        some.filter((entry) => loops.has(entry)),
        selfKeys,
      );
      assertAffected(await reverter.delete(some), some.length);
    });
    deleted += free.length - refused.size;
    return free.length;
  }

  for (const generation of childrenFirst(candidates)) await deleteUnreferenced(generation);
  // The order was only a guess, so a parent may have been tried before its children.
  let isWorthAnotherPass = selfKeys.length > 0;
  while (isWorthAnotherPass)
    isWorthAnotherPass = (await deleteUnreferenced([...referenced.keys()])) > 0;
  leaveReferencedAlone(reverter, referenced);
  return deleted;
}

async function findUnedited(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  selfKeys: readonly Referrer[],
): Promise<Candidate[]> {
  const { table, columns } = reverter.shape;
  // A column that has been added since is not in the checksum, and may hold someone's work.
  const added = storedColumnsExcept(table, columns);
  // These only suggest an order, so a key's last column is enough.
  const lastOf = (names: string[]): ColumnSchema[] => columnsNamed(table, names.slice(-1));
  const links = selfKeys.flatMap((each) => [
    ...lastOf(each.referencedColumns),
    ...lastOf(each.columns),
  ]);
  const findings = await reverter.find(entries, {
    columns: links,
    checksums: [columns],
    tests: [
      { kind: 'holdsDefaults', columns: added },
      { kind: 'refersToItself', by: selfKeys },
    ],
  });

  return entries.flatMap((entry, index) => {
    const finding = findings[index];
    // Someone has deleted it already.
    if (!finding?.count) return [];
    const [holdsDefaults, refersToItself = false] = finding.passes;
    if (finding.checksums[0] !== entry.at(-1) || !holdsDefaults) {
      reverter.leaveAlone(entry, 'edited', msg('leftAlone.edited'));
      return [];
    }
    const named = finding.values.map((text, place) => `${Math.floor(place / 2)}:${text ?? ''}`);
    return {
      entry,
      refersToItself,
      ownKeys: named.filter((_, place) => place % 2 === 0),
      parentKeys: named.filter((_, place) => place % 2 === 1),
    };
  });
}

/** InnoDB won't delete a row that refers to itself. */
async function unlink(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  selfKeys: readonly Referrer[],
): Promise<void> {
  const { table } = reverter.shape;
  const names = new Set(selfKeys.flatMap((each) => each.columns));
  const columns = columnsNamed(table, [...names]).filter(({ nullable }) => nullable);
  if (columns.length === 0) return;
  await reverter.update(
    columns,
    entries.map((entry) => [...reverter.keyOf(entry), ...columns.map(() => null)]),
  );
}

/** Rows that refer to one another must go in generations. Those in a circle come last, together. */
function* childrenFirst(candidates: Candidate[]): Generator<UndoEntry[]> {
  let left = candidates;
  while (left.length > 0) {
    const parents = new Set(
      left.flatMap(({ ownKeys, parentKeys }) => parentKeys.filter((key) => !ownKeys.includes(key))),
    );
    const isParent = ({ ownKeys }: Candidate): boolean => ownKeys.some((key) => parents.has(key));
    const childless = left.filter((candidate) => !isParent(candidate));
    yield (childless.length > 0 ? childless : left).map(({ entry }) => entry);
    left = childless.length > 0 ? left.filter(isParent) : [];
  }
}
