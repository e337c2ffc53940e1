import { groupBy } from '../../common/group-by.js';
import type { Queries } from '../queries.js';
import { versionOf } from '../sql/table-version.js';
import { TEMPORARY_INDEX_PREFIX } from './sqlite-temporary-indexes.js';

/** Indexes that Rowgate adds for a while are no part of a table's definition. */
const IS_THEIRS = `NOT (type = 'index' AND name GLOB '${TEMPORARY_INDEX_PREFIX}*')`;

interface CatalogRow {
  type: string;
  name: string;
  tableName: string;
  sql: string | null;
}

/** `sqlite_master` has no index, so it is read once rather than once for each table. */
export class SqliteCatalog {
  private constructor(private readonly byTable: Map<string, CatalogRow[]>) {}

  static async read(session: Queries): Promise<SqliteCatalog> {
    const rows = await session.select<CatalogRow>(
      `SELECT type, name, tbl_name AS tableName, sql FROM sqlite_master WHERE ${IS_THEIRS} ORDER BY name`,
    );
    return new SqliteCatalog(groupBy(rows, ({ tableName }) => folded(tableName)));
  }

  /** A table's name as it was created, which others may spell in another case. */
  nameOf(table: string): string | undefined {
    return this.partsOf(table).find(({ type }) => type === 'table')?.name;
  }

  definitionOf(table: string): string | undefined {
    return this.partsOf(table).find(({ type }) => type === 'table')?.sql ?? undefined;
  }

  hasTriggers(table: string): boolean {
    return this.partsOf(table).some(({ type }) => type === 'trigger');
  }

  /** The same as `readSqliteVersion` gives. */
  versionOf(table: string): string {
    return versionOf(this.partsOf(table).map(({ sql }) => ({ sql })));
  }

  private partsOf(table: string): CatalogRow[] {
    return this.byTable.get(folded(table)) ?? [];
  }
}

export async function readSqliteVersion(
  session: Queries,
  table: string,
): Promise<string | undefined> {
  const parts = await session.select(
    `SELECT sql FROM sqlite_master WHERE tbl_name = ? COLLATE NOCASE AND ${IS_THEIRS} ORDER BY name`,
    [table],
  );
  return parts.length > 0 ? versionOf(parts) : undefined;
}

/** SQLite ignores the case of ASCII letters only. */
function folded(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}
