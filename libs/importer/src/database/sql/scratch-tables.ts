import type { Database } from '../database.js';
import type { Dialect } from '../dialect.js';
import type { ListRow, ScratchTable, ScratchTables } from '../operations.js';
import type { Session } from '../session.js';
import { storedColumnsOf, type ColumnSchema } from '../table-schema.js';
import { anyAdmits } from './conditions.js';
import { runOnLists } from './keyed-rows.js';

export class SqlScratchTables implements ScratchTables {
  constructor(private readonly database: Database) {}

  async create(scratch: ScratchTable): Promise<Map<string, string>> {
    const { database } = this;
    const { name, original } = scratch;
    if ((await database.describeTables(name)).length === 0)
      await database.withSession((session) =>
        session.dialect.createScratchTable(session, original.name, name),
      );
    await database.transaction((session) => seedIds(session, scratch));
    return database.read((session) =>
      session.dialect.findRenamedChecks(session, original.name, name),
    );
  }

  async copyByKey(
    session: Session,
    scratch: ScratchTable,
    key: readonly ColumnSchema[],
    keys: readonly ListRow[],
  ): Promise<void> {
    const { dialect } = session;
    const table = scratch.original;
    // In an INSERT, a key that its column's character set can't hold is an error instead of no match.
    const mayNotFit = key.some(({ charset }) => charset !== undefined && charset !== 'utf8mb4');
    const findings = mayNotFit
      ? await this.database.rows.find(session, { table, key, mayRepeat: true }, keys)
      : undefined;
    const wanted = keys.filter((_, index) => !findings || findings[index]?.count);
    const source = `${dialect.snapshots.list(key.length)} CROSS JOIN ${dialect.quote(table.name)}`;
    const statement = copy(dialect, scratch, dialect.snapshots.matches(key, true), source);
    await runOnLists(session, statement, wanted);
  }

  async copyAll(session: Session, scratch: ScratchTable): Promise<void> {
    await session.execute(copy(session.dialect, scratch, 'TRUE'));
  }

  async drop(name: string): Promise<void> {
    await this.database.withSession((session) =>
      session.execute(`DROP TABLE IF EXISTS ${session.dialect.quote(name)}`),
    );
  }
}

/** With the newest row in the scratch table, the ids that it generates can't be those of stored rows. */
async function seedIds(session: Session, scratch: ScratchTable): Promise<void> {
  const { dialect } = session;
  const { name, original, except } = scratch;
  const id = original.columns.find((column) => column.autoIncrement);
  if (!id) return;
  const rows = await session.select(`SELECT 1 FROM ${dialect.quote(name)} LIMIT 1`);
  if (rows.length > 0) return;

  const column = dialect.quote(id.name);
  const isNewest = (among: string): string =>
    `${column} = (SELECT MAX(${column}) FROM ${dialect.quote(original.name)} WHERE ${among})`;
  await session.execute(copy(dialect, { ...scratch, except: [] }, isNewest('TRUE')));
  if (except.length === 0) return;
  // SQLite goes on from the highest id that is left, so the newest row that stays must be there.
  await session.execute(`DELETE FROM ${dialect.quote(name)}`);
  await session.execute(copy(dialect, scratch, isNewest(`NOT ${anyAdmits(dialect, except)}`)));
}

function copy(
  dialect: Dialect,
  { name, original, except }: ScratchTable,
  condition: string,
  source = dialect.quote(original.name),
): string {
  const columns = storedColumnsOf(original);
  const names = columns.map((column) => dialect.quote(column.name)).join(', ');
  return `INSERT INTO ${dialect.quote(name)} (${names}) SELECT ${names} FROM ${source}
    WHERE ${condition} ${except.length > 0 ? `AND NOT ${anyAdmits(dialect, except)}` : ''}
    ${dialect.keepingExisting(name, columns[0]?.name ?? '')}`;
}
