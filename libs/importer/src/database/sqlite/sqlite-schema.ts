import { groupBy } from '../../common/group-by.js';
import type { Queries } from '../queries.js';
import {
  type ForeignKeyRow,
  hasOpaqueKeys,
  type IndexRow,
  toForeignKeys,
  toUniqueKeys,
} from '../sql/catalog-rows.js';
import type { ColumnSchema, Referrer, TableSchema } from '../table-schema.js';
import { SqliteCatalog } from './sqlite-catalog.js';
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

const TABLES = `SELECT name FROM pragma_table_list
  WHERE schema = 'main' AND type = 'table' AND substr(name, 1, 7) <> 'sqlite_'
    AND name = COALESCE(?, name) COLLATE NOCASE
  ORDER BY name`;

const INDEXES = `SELECT list.name, list.origin, upper(info.coll) AS collation,
    iif(list.partial, NULL, info.name) AS columnName
  FROM pragma_index_list(?) list, pragma_index_xinfo(list.name) info
  WHERE list."unique" AND info.key ORDER BY list.origin <> 'pk', list.name, info.seqno`;

// A foreign key that names no columns refers to the primary key.
const FOREIGN_KEYS = `SELECT child.name AS tableName, CAST(id AS TEXT) AS name, "table" AS referencedTable,
    "from" AS columnName, on_update AS onUpdate,
    COALESCE("to", (SELECT name FROM pragma_table_info("table") WHERE pk = seq + 1)) AS referencedColumn
  FROM sqlite_master child, pragma_foreign_key_list(child.name)
  WHERE child.type = 'table' AND child.sql LIKE '%REFERENCES%' ORDER BY child.name, id, seq`;

/** A foreign key, with the table that has it. */
type Reference = Omit<Referrer, 'quotedTable'>;

export async function describeSqliteTables(
  session: Queries,
  only?: string,
): Promise<TableSchema[]> {
  const catalog = await SqliteCatalog.read(session);
  const references = await readReferences(session, catalog);
  const byChild = groupBy(references, ({ table }) => table);
  // No pragma tells which keys are deferred, so all are taken from a table that has the word.
  const deferred = references.filter(({ table }) =>
    /DEFERRED/i.test(catalog.definitionOf(table) ?? ''),
  );
  const deferredByParent = groupBy(deferred, ({ referencedTable }) => referencedTable);

  const tables: TableSchema[] = [];
  for (const { name } of await session.select<{ name: string }>(TABLES, [only ?? null])) {
    tables.push({
      name,
      ...(await describeColumnsAndKeys(session, name)),
      hasTriggers: catalog.hasTriggers(name),
      foreignKeys: byChild.get(name) ?? [],
      deferredReferrers: deferredByParent.get(name) ?? [],
      definition: catalog.definitionOf(name),
      version: catalog.versionOf(name),
    });
  }
  return tables;
}

export async function findSqliteReferrers(session: Queries, table: string): Promise<Referrer[]> {
  const references = await readReferences(session, await SqliteCatalog.read(session));
  return references
    .filter(({ referencedTable }) => referencedTable === table)
    .map((reference) => ({ ...reference, quotedTable: quote(reference.table) }));
}

/** Leaves out those to a table that does not exist. */
async function readReferences(session: Queries, catalog: SqliteCatalog): Promise<Reference[]> {
  const rows = await session.select<ForeignKeyRow & { tableName: string }>(FOREIGN_KEYS);
  return [...groupBy(rows, ({ tableName }) => tableName)].flatMap(([table, parts]) =>
    toForeignKeys(parts).flatMap((key) => {
      const referencedTable = catalog.nameOf(key.referencedTable);
      return referencedTable === undefined ? [] : { ...key, referencedTable, table };
    }),
  );
}

async function describeColumnsAndKeys(
  session: Queries,
  name: string,
): Promise<Pick<TableSchema, 'columns' | 'uniqueKeys' | 'hasOpaqueKeys'>> {
  const columns = await session.select<ColumnRow>('SELECT * FROM pragma_table_xinfo(?)', [name]);
  const indexes = await session.select<IndexRow & { origin: string }>(INDEXES, [name]);

  // The one primary key that has no index of its own is the row id.
  const keyIndex = indexes.find((index) => index.origin === 'pk');
  const rowId = keyIndex ? undefined : columns.find((column) => column.pk > 0);
  const rowIdKey = rowId ? [{ name: 'PRIMARY', columns: [rowId.name], isPrimary: true }] : [];

  return {
    columns: columns.map((column) => toColumn(column, column === rowId)),
    uniqueKeys: [...rowIdKey, ...toUniqueKeys(indexes, keyIndex?.name)],
    hasOpaqueKeys: hasOpaqueKeys(indexes),
  };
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
