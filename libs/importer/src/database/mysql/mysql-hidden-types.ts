import type { ChoiceType, ValueType } from '#protocol';
import { DatabaseError } from '../../common/database-error.js';
import { Session } from '../session.js';
import type { ColumnSchema, TableSchema } from '../table-schema.js';
import { quote } from './mysql-snapshots.js';
import { WatchedSession } from './watched-session.js';

// What `information_schema` leaves out of a column's type, and must be asked of the table itself.

const PROBE_TABLE = 'rowgate_members';

/** The character sets that hold more than the catalog's own, which shows the rest as `?`. */
const WIDE_CHARSETS = /^(?:utf8mb4|utf16|utf32|gb18030)/;

/** What the user has no right to ask stays as the catalog gives it. */
export async function withHiddenTypes(
  session: WatchedSession,
  table: TableSchema,
  columnTypes: ReadonlyMap<string, string>,
): Promise<TableSchema> {
  const columns: ColumnSchema[] = [];
  for (const column of table.columns) {
    const type = await findType(session, table, column, columnTypes.get(column.name)).catch(
      (error: unknown) => {
        if (!(error instanceof DatabaseError) || error.isOutage) throw error;
        return column.type;
      },
    );
    columns.push({ ...column, type });
  }
  return { ...table, columns };
}

async function findType(
  session: WatchedSession,
  table: TableSchema,
  { name, type, charset = '' }: ColumnSchema,
  columnType: string | undefined,
): Promise<ValueType | undefined> {
  const noRows = `SELECT ${quote(name)} AS \`member\` FROM ${quote(table.name)} LIMIT 0`;

  // MySQL 8 shows the width of a TINYINT(1) only if it is signed.
  if (columnType === 'tinyint unsigned') {
    const [width] = await session.readWidths(noRows);
    return width === 1 ? { kind: 'boolean' } : type;
  }

  const mayBeGarbled =
    type?.kind === 'choice' &&
    WIDE_CHARSETS.test(charset) &&
    type.options.some((option) => option.includes('?'));
  return mayBeGarbled ? { ...type, options: await readMembers(session, noRows, type) } : type;
}

/** Stores each member by its number in a copy of the column, and reads it back. */
async function readMembers(
  session: Session,
  noRows: string,
  { options, multiple }: ChoiceType,
): Promise<string[]> {
  const rows = options.map(
    (_, index) => `(${index}, ${multiple ? 1n << BigInt(index) : index + 1})`,
  );
  await session.execute(
    `CREATE TEMPORARY TABLE ${PROBE_TABLE} (place INT NOT NULL DEFAULT 0 PRIMARY KEY) ${noRows}`,
  );
  try {
    await session.execute(
      `INSERT INTO ${PROBE_TABLE} (place, \`member\`) VALUES ${rows.join(', ')}`,
    );
    const members = await session.select<{ member: string }>(
      `SELECT CAST(\`member\` AS CHAR) AS \`member\` FROM ${PROBE_TABLE} ORDER BY place`,
    );
    return members.map(({ member }) => member);
  } finally {
    await session.execute(`DROP TEMPORARY TABLE ${PROBE_TABLE}`);
  }
}
