import { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import type { TableSchema } from '../../../database/table-schema.js';
import { LeftAloneStore, type ReportedRows } from '../../../stores/left-alone-store.js';
import type { UndoEntry, UndoRecord } from '../../../stores/undo-record.js';

/** What the rows that an undo has listed so far mean for one record's entries. */
export interface Listed {
  /** Once a row's last change has been left alone, its earlier ones must be too. */
  leftAlone: Set<UndoEntry>;
  /** Their rows came back altered when a later change was taken back. */
  altered: Set<UndoEntry>;
  /** They refer to a row that could not be put back. Its key may now be another's, which is no parent for them. */
  orphans: Set<UndoEntry>;
}

export function nothingListed(): Listed {
  return { leftAlone: new Set(), altered: new Set(), orphans: new Set() };
}

export async function findListed(
  session: Session,
  store: LeftAloneStore,
  table: TableSchema,
  { importId, action, shape, entries }: UndoRecord,
): Promise<Listed> {
  const listed = nothingListed();
  const names = [...shape.key, ...shape.columns];

  async function collect(
    into: Set<UndoEntry>,
    rows: ReportedRows,
    by: readonly string[],
  ): Promise<void> {
    const positions = by.map((name) => names.indexOf(name));
    if (positions.includes(-1)) return;
    const keyOf = (entry: UndoEntry): Snapshot[] =>
      positions.map((position) => entry[position] ?? null);
    const open = entries.filter((entry) => !listed.leftAlone.has(entry));
    for (const entry of await store.findReported(session, importId, rows, open, keyOf))
      into.add(entry);
  }

  if (action !== 'deleted') {
    await collect(listed.leftAlone, { ...shape, fate: 'kept' }, shape.key);
    await collect(listed.leftAlone, { ...shape, fate: 'missing' }, shape.key);
    await collect(listed.altered, { ...shape, fate: 'altered' }, shape.key);
  }
  for (const { columns, referencedTable, referencedColumns } of action === 'created'
    ? []
    : table.foreignKeys)
    await collect(
      listed.orphans,
      { table: referencedTable, key: referencedColumns, fate: 'missing' },
      columns,
    );
  return listed;
}
