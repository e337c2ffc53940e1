import { RowgateError } from '#protocol';
import type { Dialect } from '../../database/dialect.js';
import { admitsAll, anyAdmits, type RowFilter } from '../../database/row-filter.js';
import type { Session } from '../../database/session.js';
import type { Referrer, TableSchema } from '../../database/table-schema.js';

/** What `replace` removes from a table: the rows that any of the filters admits. */
export interface ReplacedRows {
  table: TableSchema;
  filters: readonly RowFilter[];
}

const [CHILD, PARENT] = ['rowgate_child', 'rowgate_parent'];

/** Rejects if a row that stays refers to one that goes. */
export async function assertNoneOrphaned(
  dialect: Dialect,
  session: Session,
  removed: ReplacedRows,
  referrer: Referrer,
  replaced: readonly ReplacedRows[],
): Promise<void> {
  const going = replaced.find(({ table }) => table.name === referrer.table)?.filters ?? [];
  if (admitsAll(going)) return;
  const found = await session.select(
    `SELECT 1 FROM ${referrer.quotedTable} AS ${CHILD}
     WHERE ${refersTo(dialect, referrer, removed)} AND NOT ${anyAdmits(dialect, going, CHILD)} LIMIT 1`,
  );
  if (found.length === 0) return;
  throw new RowgateError(
    'bad_mode',
    `${removed.table.name} can't be replaced: rows of ${referrer.table} refer to its rows, and would be deleted, ` +
      'changed or left without them. Use upsert instead.',
  );
}

function refersTo(
  dialect: Dialect,
  { columns, referencedColumns }: Referrer,
  { table, filters }: ReplacedRows,
): string {
  const ours = columns.map((name) => `${CHILD}.${dialect.quote(name)}`);
  if (admitsAll(filters)) return ours.map((column) => `${column} IS NOT NULL`).join(' AND ');
  const pairs = referencedColumns.map(
    (name, index) => `${PARENT}.${dialect.quote(name)} = ${ours[index] ?? 'NULL'}`,
  );
  return `EXISTS (SELECT 1 FROM ${dialect.quote(table.name)} AS ${PARENT}
    WHERE ${pairs.join(' AND ')} AND ${anyAdmits(dialect, filters, PARENT)})`;
}
