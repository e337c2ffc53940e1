import type { Queries } from '../queries.js';
import {
  hasOpaqueKeys,
  toForeignKeys,
  toUniqueKeys,
  type ForeignKeyRow,
  type IndexRow,
} from '../sql/catalog-rows.js';
import { versionOf } from '../sql/table-version.js';
import type { ColumnSchema, Referrer, TableSchema } from '../table-schema.js';
import { quote } from './sqlite-snapshots.js';
import { valueTypeOf } from './sqlite-types.js';

interface ColumnRow {
  name: string;
  type: string;
  notnull: number;
  dflt_value: string | null;
  pk: number;
  hidden: number;
}

const TABLES = `SELECT name, (SELECT sql FROM sqlite_master WHERE name = list.name) AS definition
  FROM pragma_table_list list
  WHERE schema = 'main' AND type = 'table' AND substr(name, 1, 7) <> 'sqlite_'
    AND name = COALESCE(?, name) COLLATE NOCASE
  ORDER BY name`;

const INDEXES = `SELECT list.name, list.origin, upper(info.coll) AS collation,
    iif(list.partial, NULL, info.name) AS columnName
  FROM pragma_index_list(?) list, pragma_index_xinfo(list.name) info
  WHERE list."unique" AND info.key ORDER BY list.origin <> 'pk', list.name, info.seqno`;

const TRIGGERS = `SELECT name FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE`;

// A foreign key that names no columns refers to the primary key.
const FOREIGN_KEYS = `SELECT CAST(id AS TEXT) AS name, parent.name AS referencedTable, "from" AS columnName,
    on_update AS onUpdate,
    COALESCE("to", (SELECT name FROM pragma_table_info(parent.name) WHERE pk = seq + 1))
      AS referencedColumn
  FROM pragma_foreign_key_list(?)
  JOIN sqlite_master parent ON parent.name = "table" COLLATE NOCASE ORDER BY id, seq`;

// No pragma tells which keys are deferred, so all are taken from a table that has the word.
const DEFERRING_TABLES = `SELECT DISTINCT child.name FROM sqlite_master child, pragma_foreign_key_list(child.name)
  WHERE child.type = 'table' AND child.sql LIKE '%DEFERRED%' AND "table" = ? COLLATE NOCASE`;

export async function describeSqliteTables(
  session: Queries,
  only?: string,
): Promise<TableSchema[]> {
  const tables: TableSchema[] = [];
  for (const { name, definition } of await session.select<{ name: string; definition: string }>(
    TABLES,
    [only ?? null],
  )) {
    const version = await readSqliteVersion(session, name);
    tables.push({ ...(await describeTable(session, name)), definition, version });
  }
  return tables;
}

export async function readSqliteVersion(
  session: Queries,
  table: string,
): Promise<string | undefined> {
  const parts = await session.select(
    'SELECT sql FROM sqlite_master WHERE tbl_name = ? COLLATE NOCASE ORDER BY name',
    [table],
  );
  return parts.length > 0 ? versionOf(parts) : undefined;
}

export async function findSqliteReferrers(session: Queries, table: string): Promise<Referrer[]> {
  return (await describeSqliteTables(session)).flatMap(({ name, foreignKeys }) =>
    foreignKeys
      .filter((key) => key.referencedTable === table)
      .map((key) => ({ ...key, table: name, quotedTable: quote(name) })),
  );
}

async function describeTable(session: Queries, name: string): Promise<TableSchema> {
  const columns = await session.select<ColumnRow>('SELECT * FROM pragma_table_xinfo(?)', [name]);
  const indexes = await session.select<IndexRow & { origin: string }>(INDEXES, [name]);
  const foreignKeys = await session.select<ForeignKeyRow>(FOREIGN_KEYS, [name]);

  // The one primary key that has no index of its own is the row id.
  const hasKeyIndex = indexes.some((index) => index.origin === 'pk');
  const rowId = hasKeyIndex ? undefined : columns.find((column) => column.pk > 0);
  const rowIdKey = rowId ? [{ name: 'PRIMARY', columns: [rowId.name] }] : [];
  return {
    name,
    columns: columns.map((column) => toColumn(column, column === rowId)),
    uniqueKeys: [...rowIdKey, ...toUniqueKeys(indexes)],
    hasOpaqueKeys: hasOpaqueKeys(indexes),
    hasTriggers: (await session.select(TRIGGERS, [name])).length > 0,
    foreignKeys: toForeignKeys(foreignKeys),
    deferredReferrers: await findDeferredReferrers(session, name),
  };
}

async function findDeferredReferrers(
  session: Queries,
  parent: string,
): Promise<TableSchema['deferredReferrers']> {
  const referrers = [];
  for (const { name } of await session.select<{ name: string }>(DEFERRING_TABLES, [parent])) {
    const keys = toForeignKeys(await session.select<ForeignKeyRow>(FOREIGN_KEYS, [name]));
    for (const key of keys.filter(({ referencedTable }) => referencedTable === parent))
      referrers.push({ ...key, table: name });
  }
  return referrers;
}

function toColumn(row: ColumnRow, isRowId: boolean): ColumnSchema {
  const hasDefault = row.dflt_value !== null && row.dflt_value.toUpperCase() !== 'NULL';
  return {
    name: row.name,
    sqlType: row.type.toLowerCase().replace(/\s*\(.*/, ''),
    type: valueTypeOf(row.type),
    nullable: row.notnull === 0 && row.pk === 0,
    defaultSql: hasDefault && !isRowId ? asExpression(String(row.dflt_value)) : undefined,
    autoIncrement: isRowId,
    generated: row.hidden > 0,
  };
}

/** After DEFAULT, a bare or double-quoted word is text. Anywhere else it would name a column. */
function asExpression(defaultSql: string): string {
  const quoted = /^"(.*)"$/s.exec(defaultSql)?.[1]?.replaceAll('""', '"');
  const isKeyword = /^(?:true|false|current_(?:date|time|timestamp))$/i.test(defaultSql);
  const bare = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(defaultSql) && !isKeyword ? defaultSql : undefined;
  const text = quoted ?? bare;
  return text === undefined ? `(${defaultSql})` : `'${text.replaceAll("'", "''")}'`;
}
