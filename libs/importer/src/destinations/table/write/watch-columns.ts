import { Database } from '../../../database/database.js';
import type { Finding, KeyedColumns, ListRow } from '../../../database/operations.js';
import { Session } from '../../../database/session.js';
import type { ColumnSchema } from '../../../database/table-schema.js';

/** What a statement has done to one row's watched columns. */
export interface RowEffect {
  changed: ColumnSchema[];
  /** Whether they take more or less room than before. */
  isResized: boolean;
}

/** Runs a statement on some rows, and gives its effect on these columns of each. No value is read. */
export async function watchColumns(
  session: Session,
  { rows }: Database,
  { table, key, columns }: KeyedColumns,
  keys: readonly ListRow[],
  statement: () => Promise<void>,
): Promise<RowEffect[]> {
  const search = {
    table,
    key,
    checksums: columns.map((column) => [column]),
    measured: columns,
    lock: true,
  };
  const read = async (): Promise<Finding[]> =>
    columns.length > 0 ? rows.find(session, search, keys) : [];

  const before = await read();
  await statement();
  return (await read()).map(({ count, checksums, bytes }, row) => ({
    changed: columns.filter(
      (_, position) => count > 0 && checksums[position] !== before[row]?.checksums[position],
    ),
    isResized: bytes !== before[row]?.bytes,
  }));
}
