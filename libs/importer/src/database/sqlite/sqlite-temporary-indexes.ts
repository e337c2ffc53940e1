import { groupBy } from '../../common/group-by.js';
import { quote } from './sqlite-snapshots.js';
import type { Queries } from '../queries.js';
import { versionOf } from '../sql/table-version.js';
import { columnsNamed, namesOf, type Referrer, type TableSchema } from '../table-schema.js';

// For each row that it deletes, SQLite reads the whole of a referring table that has no index to look in.

export const TEMPORARY_INDEX_PREFIX = 'rowgate_index_';

const LEADING_COLUMNS = `SELECT list.name AS indexName, info.name, upper(info.coll) AS collation
  FROM pragma_index_list(?) list, pragma_index_xinfo(list.name) info
  WHERE NOT list.partial AND info.key AND info.seqno < ? AND list.name NOT GLOB '${TEMPORARY_INDEX_PREFIX}*'`;

interface IndexedColumn {
  name: string | null;
  collation: string;
}

export async function addTemporaryIndexes(
  session: Queries,
  importId: string,
  parent: TableSchema,
  referrers: readonly Referrer[],
): Promise<void> {
  for (const referrer of referrers) {
    const columns = columnsToIndex(parent, referrer);
    if (await isIndexed(session, referrer.table, columns)) continue;
    const name = `${prefixFor(importId)}${versionOf([referrer.table, columns])}`;
    const parts = columns.map(
      ({ name, collation }) => `${quote(name ?? '')} COLLATE ${quote(collation)}`,
    );
    await session.execute(
      `CREATE INDEX IF NOT EXISTS ${name} ON ${referrer.quotedTable} (${parts.join(', ')})`,
    );
  }
}

export async function dropTemporaryIndexes(session: Queries, importId: string): Promise<void> {
  const indexes = await session.select<{ name: string }>(
    "SELECT name FROM sqlite_master WHERE type = 'index' AND name GLOB ?",
    [`${prefixFor(importId)}*`],
  );
  for (const { name } of indexes) await session.execute(`DROP INDEX ${quote(name)}`);
}

function prefixFor(importId: string): string {
  return `${TEMPORARY_INDEX_PREFIX}${versionOf(importId)}_`;
}

/** A reference is compared by the collation of the key that it refers to. */
function columnsToIndex(
  parent: TableSchema,
  { columns, referencedColumns }: Referrer,
): IndexedColumn[] {
  const referenced = namesOf(columnsNamed(parent, referencedColumns));
  const key = parent.uniqueKeys.find((each) => each.columns.join() === referenced.join());
  return columns.map((name, index) => ({ name, collation: key?.collations?.[index] ?? 'BINARY' }));
}

async function isIndexed(
  session: Queries,
  table: string,
  wanted: IndexedColumn[],
): Promise<boolean> {
  const leading = await session.select<IndexedColumn & { indexName: string }>(LEADING_COLUMNS, [
    table,
    wanted.length,
  ]);
  return [...groupBy(leading, ({ indexName }) => indexName).values()].some((columns) =>
    wanted.every(({ name, collation }) =>
      columns.some((each) => each.name === name && each.collation === collation),
    ),
  );
}
