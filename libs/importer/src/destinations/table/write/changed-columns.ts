import { Database } from '../../../database/database.js';
import type { Finding, KeyedColumns, ListRow } from '../../../database/operations.js';
import { Session } from '../../../database/session.js';
import type { ColumnSchema } from '../../../database/table-schema.js';

/** Runs a statement on some rows, and gives those of the columns that it has changed in any. No value is read. */
export async function findChangedBy(
  session: Session,
  { rows }: Database,
  { table, key, columns }: KeyedColumns,
  keys: readonly ListRow[],
  statement: () => Promise<void>,
): Promise<ColumnSchema[]> {
  const search = { table, key, checksums: columns.map((column) => [column]), lock: true };
  const read = async (): Promise<Finding[]> =>
    columns.length > 0 ? rows.find(session, search, keys) : [];

  const before = await read();
  await statement();
  const after = await read();
  return columns.filter((_, position) =>
    after.some(
      ({ count, checksums }, row) =>
        count > 0 && checksums[position] !== before[row]?.checksums[position],
    ),
  );
}
