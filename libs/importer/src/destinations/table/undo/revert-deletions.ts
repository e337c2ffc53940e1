import { list, type Message, msg } from '#messages';
import type { Refusal } from '../../../database/refusal.js';
import type { Snapshot } from '../../../database/snapshots.js';
import { columnsNamed, columnsOfKey, namesOf } from '../../../database/table-schema.js';
import type { UndoEntry } from '../../../stores/undo-record.js';
import {
  type Alterations,
  findAltered,
  pick,
  type Remainder,
  reportAltered,
} from './altered-rows.js';
import { restoreRows } from './restore-rows.js';
import { describeRefusal, Reverter } from './reverter.js';

export interface Restoration {
  /** The first row that is missing from the table, and why. */
  missing?: { entry: UndoEntry; why: Message };
  remainders: Remainder[];
}

/** Puts back the rows that `replace` removed, with the ids that they had. */
export async function revertDeletions(
  reverter: Reverter,
  entries: readonly UndoEntry[],
): Promise<Restoration> {
  const { session, database, shape } = reverter;
  const refused = await reverter.applyWherePossible(entries, (run) =>
    restoreRows(session, database, shape, run),
  );

  const restored = entries.filter((entry) => !refused.has(entry));
  const altered = await putRight(reverter, await findAltered(reverter, restored, shape.columns));
  return {
    missing: await findMissing(reverter, refused),
    remainders: reportAltered(reverter, altered, shape.columns),
  };
}

/** Writes the old values over what insert triggers have made of them, and gives what still differs. */
async function putRight(reverter: Reverter, altered: Alterations): Promise<Alterations> {
  const { columns } = reverter.shape;
  const differing = new Set([...altered.values()].flat());
  // A column that the database sets on update keeps its value only if it is given one.
  const written = columns.filter((column) => differing.has(column) || column.setOnUpdate);

  const entries = [...altered.keys()];
  await reverter.attempt(entries, async (run) => {
    await reverter.update(
      written,
      run.map((entry) => pick(reverter, entry, columns, written)),
    );
  });
  return findAltered(reverter, entries, columns);
}

/** A row is not missed if one that was edited since stands in its place, under each key but a generated id. */
async function findMissing(
  reverter: Reverter,
  refused: ReadonlyMap<UndoEntry, Refusal>,
): Promise<Restoration['missing']> {
  const { session, database, shape } = reverter;
  const { table } = shape;
  const names = namesOf([...shape.key, ...shape.columns]);
  const keys = table.uniqueKeys
    .map((key) => columnsOfKey(table, key))
    .filter((key) => key.every((column) => !column.autoIncrement && names.includes(column.name)));

  const superseded = new Set<UndoEntry>();
  const lacking = new Set<UndoEntry>();
  for (const key of keys) {
    const valuesOf = (entry: UndoEntry): Snapshot[] =>
      key.map(({ name }) => entry[names.indexOf(name)] ?? null);
    const filled = [...refused.keys()].filter((entry) => !valuesOf(entry).includes(null));
    const findings = await database.rows.find(
      session,
      { table, key, lock: true },
      filled.map(valuesOf),
    );
    filled.forEach((entry, index) => (findings[index]?.count ? superseded : lacking).add(entry));
  }

  const [entry, refusal] =
    [...refused].find(([each]) => !superseded.has(each) || lacking.has(each)) ?? [];
  if (!entry || !refusal) return undefined;
  return { entry, why: (await findGoneParent(reverter, entry)) ?? describeRefusal(refusal) };
}

/** SQLite does not say which reference it misses. */
async function findGoneParent(
  { session, database, shape }: Reverter,
  entry: UndoEntry,
): Promise<Message | undefined> {
  const names = namesOf([...shape.key, ...shape.columns]);
  for (const { columns, referencedTable, referencedColumns } of shape.table.foreignKeys) {
    const values = columns.map((name) => entry[names.indexOf(name)] ?? null);
    if (values.includes(null)) continue;
    const key = columnsNamed(shape.table, columns).map((column, index) => ({
      ...column,
      name: referencedColumns[index] ?? '',
    }));
    const [parent] = await database.rows.find(
      session,
      { table: { name: referencedTable }, key, mayRepeat: true },
      [values],
    );
    if (!parent?.count)
      return msg('leftAlone.parentGoneFrom', {
        table: referencedTable,
        columns: list(columns, 'and'),
      });
  }
  return undefined;
}
