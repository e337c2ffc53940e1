import { groupBy } from '../../common/group-by.js';
import type { Session } from '../session.js';
import {
  type ForeignKeyRow,
  hasOpaqueKeys,
  type IndexRow,
  toForeignKeys,
  toUniqueKeys,
} from '../sql/catalog-rows.js';
import type { ColumnSchema, Referrer, TableSchema } from '../table-schema.js';
import { withHiddenTypes } from './mysql-hidden-types.js';
import type { MysqlServer } from './mysql-server.js';
import { quote } from './mysql-snapshots.js';
import { readMysqlVersion } from './mysql-table-version.js';
import { type MysqlColumnType, valueTypeOf } from './mysql-types.js';
import { WatchedSession } from './watched-session.js';

interface Named {
  tableName: string;
  name: string;
}

interface TableRow {
  tableName: string;
  engine: string;
  transactions: string | null;
}

interface ColumnRow extends Named, MysqlColumnType {
  collation: string | null;
  nullable: string;
  defaultSql: string | null;
  extra: string;
  expression: string | null;
}

interface CheckRow extends Named {
  clause: string;
}

// Each query ends in a condition on its schema, to which one on the table can be added.
const TABLES = `SELECT TABLE_NAME AS tableName, t.ENGINE AS engine, TRANSACTIONS AS transactions
  FROM information_schema.TABLES t LEFT JOIN information_schema.ENGINES e ON e.ENGINE = t.ENGINE
  WHERE TABLE_TYPE IN ('BASE TABLE', 'SYSTEM VERSIONED') AND TABLE_SCHEMA = DATABASE()`;

const COLUMNS = `SELECT TABLE_NAME AS tableName, COLUMN_NAME AS name, DATA_TYPE AS dataType,
    COLUMN_TYPE AS columnType, CHARACTER_MAXIMUM_LENGTH AS characters,
    CHARACTER_OCTET_LENGTH AS bytes, CHARACTER_SET_NAME AS charset, COLLATION_NAME AS collation,
    NUMERIC_PRECISION AS numericPrecision, NUMERIC_SCALE AS numericScale,
    DATETIME_PRECISION AS fractionDigits, IS_NULLABLE AS nullable,
    COLUMN_DEFAULT AS defaultSql, EXTRA AS extra,
    GENERATION_EXPRESSION AS expression
  FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = DATABASE()`;

const INDEXES = `SELECT TABLE_NAME AS tableName, INDEX_NAME AS name, COLUMN_NAME AS columnName,
    SUB_PART AS prefixLength
  FROM information_schema.STATISTICS WHERE NON_UNIQUE = 0 AND TABLE_SCHEMA = DATABASE()`;

const FOREIGN_KEYS = `SELECT TABLE_NAME AS tableName, CONSTRAINT_NAME AS name,
    COLUMN_NAME AS columnName, REFERENCED_TABLE_NAME AS referencedTable,
    REFERENCED_COLUMN_NAME AS referencedColumn
  FROM information_schema.KEY_COLUMN_USAGE
  WHERE REFERENCED_TABLE_SCHEMA = DATABASE() AND TABLE_SCHEMA = DATABASE()`;

const TRIGGERS = `SELECT * FROM (SELECT EVENT_OBJECT_TABLE AS tableName, EVENT_OBJECT_TABLE AS TABLE_NAME
  FROM information_schema.TRIGGERS WHERE TRIGGER_SCHEMA = DATABASE()) AS triggers WHERE TRUE`;

const REFERRERS = `SELECT TABLE_SCHEMA AS schemaName, TABLE_NAME AS tableName, CONSTRAINT_NAME AS name,
    COLUMN_NAME AS columnName, REFERENCED_TABLE_NAME AS referencedTable,
    REFERENCED_COLUMN_NAME AS referencedColumn, TABLE_SCHEMA = DATABASE() AS isLocal,
    (SELECT UPDATE_RULE FROM information_schema.REFERENTIAL_CONSTRAINTS r
     WHERE r.CONSTRAINT_SCHEMA = k.CONSTRAINT_SCHEMA AND r.TABLE_NAME = k.TABLE_NAME
       AND r.CONSTRAINT_NAME = k.CONSTRAINT_NAME) AS onUpdate
  FROM information_schema.KEY_COLUMN_USAGE k
  WHERE REFERENCED_TABLE_SCHEMA = DATABASE() AND REFERENCED_TABLE_NAME = ? ORDER BY ORDINAL_POSITION`;

const MARIADB_CHECKS = `SELECT TABLE_NAME AS tableName, CONSTRAINT_NAME AS name,
    CHECK_CLAUSE AS clause
  FROM information_schema.CHECK_CONSTRAINTS WHERE CONSTRAINT_SCHEMA = DATABASE()`;

export async function describeMysqlTables(
  session: WatchedSession,
  { isMariaDb }: MysqlServer,
  only?: string,
): Promise<TableSchema[]> {
  // No name can hold such a character, and the catalog refuses to be compared with one.
  if (only !== undefined && /[\u{10000}-\u{10ffff}]/u.test(only)) return [];

  async function byTable<Row extends { tableName: string }>(
    query: string,
    order: string,
  ): Promise<Map<string, [Row, ...Row[]]>> {
    const [filter, parameters] = only === undefined ? ['', []] : ['AND TABLE_NAME = ?', [only]];
    const rows = await session.select<Row>(`${query} ${filter} ORDER BY ${order}`, parameters);
    return groupBy(rows, (row) => row.tableName);
  }

  const tables = await byTable<TableRow>(TABLES, 'TABLE_NAME');
  // Read first, so that a change while the rest is being read shows as a change later.
  const versions = new Map<string, string>();
  for (const name of only === undefined ? [] : tables.keys())
    versions.set(name, await readMysqlVersion(session, name));
  const columns = await byTable<ColumnRow>(COLUMNS, 'ORDINAL_POSITION');
  const indexes = await byTable<Named & IndexRow>(INDEXES, "name <> 'PRIMARY', name, SEQ_IN_INDEX");
  const foreignKeys = await byTable<Named & ForeignKeyRow>(FOREIGN_KEYS, 'name, ORDINAL_POSITION');
  const triggers = await byTable<{ tableName: string }>(TRIGGERS, 'tableName');
  const checks = isMariaDb ? await byTable<CheckRow>(MARIADB_CHECKS, 'name') : undefined;

  const described: TableSchema[] = [];
  for (const [name, [{ engine, transactions }]] of tables) {
    const columnRows = columns.get(name) ?? [];
    const indexRows = withoutRowEnd(indexes.get(name) ?? [], columnRows);
    const table: TableSchema = {
      name,
      columns: columnRows.map((row) => toColumn(row, checks?.get(name), isMariaDb)),
      uniqueKeys: toUniqueKeys(indexRows, 'PRIMARY'),
      hasOpaqueKeys: hasOpaqueKeys(indexRows),
      hasTriggers: triggers.has(name),
      version: versions.get(name),
      foreignKeys: toForeignKeys(foreignKeys.get(name) ?? []),
      nonTransactionalEngine: transactions === 'YES' ? undefined : engine,
    };
    const columnTypes = new Map(columnRows.map((row) => [row.name, row.columnType]));
    described.push(await withHiddenTypes(session, table, columnTypes));
  }
  return described;
}

/** MariaDB adds it to each key of a system-versioned table. It is the same in all current rows. */
function withoutRowEnd(indexRows: IndexRow[], columnRows: ColumnRow[]): IndexRow[] {
  const rowEnd = columnRows.find(({ expression }) => expression === 'ROW END');
  return indexRows.filter(({ columnName }) => columnName !== rowEnd?.name);
}

export async function findMysqlReferrers(session: Session, table: string): Promise<Referrer[]> {
  type Row = Named & ForeignKeyRow & { schemaName: string; isLocal: number | string };
  const rows = await session.select<Row>(REFERRERS, [table]);
  const byTable = groupBy(rows, (row) => `${quote(row.schemaName)}.${quote(row.tableName)}`);
  return Array.from(byTable).flatMap(([quotedTable, parts]) => {
    const [{ schemaName, tableName, isLocal }] = parts;
    const name = Number(isLocal) === 1 ? tableName : `${schemaName}.${tableName}`;
    return toForeignKeys(parts).map((key) => ({ ...key, table: name, quotedTable }));
  });
}

function toColumn(row: ColumnRow, checks: CheckRow[] = [], isMariaDb: boolean): ColumnSchema {
  // MariaDB's JSON is a text column with this check, and it spells a NULL default as a word.
  const isJson = checks.some(({ clause }) => clause === `json_valid(\`${row.name}\`)`);
  const hasDefault = row.defaultSql !== null && !(isMariaDb && row.defaultSql === 'NULL');
  return {
    name: row.name,
    sqlType: row.dataType,
    type: isJson ? { kind: 'json' } : valueTypeOf(row),
    nullable: row.nullable === 'YES',
    defaultSql: hasDefault ? String(row.defaultSql) : undefined,
    hasExpressionDefault:
      row.extra.includes('DEFAULT_GENERATED') && !row.defaultSql?.startsWith('CURRENT_TIMESTAMP'),
    charset: row.charset ?? undefined,
    collation: row.collation ?? undefined,
    setOnUpdate: /on update/i.test(row.extra),
    autoIncrement: /auto_increment/i.test(row.extra),
    generated: /(?:virtual|stored) generated/i.test(row.extra),
  };
}
