import { list, msg } from '#messages';
import { groupBy } from '../../../common/group-by.js';
import { type ColumnSchema, namesOf } from '../../../database/table-schema.js';
import type { UndoEntry } from '../../../stores/undo-record.js';
import { Reverter } from './reverter.js';

// A trigger can change what undo writes, so undo reads it back.

/** For each row that differs from its entry, the columns in which it does. */
export type Alterations = Map<UndoEntry, ColumnSchema[]>;

/** After its key, each entry must hold the snapshots of `columns`. */
export async function findAltered(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  columns: readonly ColumnSchema[],
): Promise<Alterations> {
  const { snapshots } = reverter.database;
  const offset = reverter.shape.key.length;
  const findings = columns.length > 0 ? await reverter.find(entries, { columns }) : [];

  const altered: Alterations = new Map();
  entries.forEach((entry, row) => {
    const differing = columns.filter((column, index) => {
      const [wanted = null, stored = null] = [entry[offset + index], findings[row]?.values[index]];
      if (wanted === null || stored === null || wanted === stored) return wanted !== stored;
      // A column that has been widened since spells the same value otherwise.
      return snapshots.toCanonical(column, wanted) !== snapshots.toCanonical(column, stored);
    });
    if (differing.length > 0) altered.set(entry, differing);
  });
  return altered;
}

/** The entry's key, and then its snapshots of some of the `columns` that it holds. */
export function pick(
  reverter: Reverter,
  entry: UndoEntry,
  columns: readonly ColumnSchema[],
  some: readonly ColumnSchema[],
): UndoEntry {
  const offset = reverter.shape.key.length;
  return [
    ...reverter.keyOf(entry),
    ...some.map((column) => entry[offset + columns.indexOf(column)] ?? null),
  ];
}

/** Old values that did not come back. Each entry holds its key and then these columns' snapshots. */
export interface Remainder {
  columns: ColumnSchema[];
  entries: UndoEntry[];
}

/** Lists the rows, and gives what the next undo could still put right. */
export function reportAltered(
  reverter: Reverter,
  altered: Alterations,
  columns: readonly ColumnSchema[],
): Remainder[] {
  const alike = groupBy(altered, ([, differing]) => JSON.stringify(namesOf(differing)));
  return Array.from(alike.values(), (group) => {
    const [[, differing]] = group;
    const why = msg('leftAlone.altered', { columns: list(namesOf(differing), 'and') });
    for (const [entry] of group) reverter.report(entry, 'altered', why);
    return {
      columns: differing,
      entries: group.map(([entry]) => pick(reverter, entry, columns, differing)),
    };
  });
}
