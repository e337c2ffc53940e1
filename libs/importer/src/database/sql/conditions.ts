import type { Dialect } from '../dialect.js';
import type { RowTest } from '../operations.js';
import type { Sql } from '../queries.js';
import type { RowFilter } from '../row-filter.js';
import type { ColumnSchema, ForeignKey, Referrer } from '../table-schema.js';

/** A condition without parameters, which is never NULL. `alias` names the table where there are two. */
export function admits(dialect: Dialect, filter: RowFilter, alias?: string): string {
  const conditions = filter.map(({ column, oneOf }) => {
    const name = `${alias === undefined ? '' : `${alias}.`}${dialect.quote(column.name)}`;
    const options = oneOf.map((value) =>
      value === null
        ? `${name} IS NULL`
        : `${name} IS NOT NULL AND ${dialect.snapshots.holdsExactly(column, name, value)}`,
    );
    return `(${options.join(' OR ')})`;
  });
  return conditions.join(' AND ') || 'TRUE';
}

export function anyAdmits(dialect: Dialect, filters: readonly RowFilter[], alias?: string): string {
  return `(${filters.map((filter) => admits(dialect, filter, alias)).join(' OR ') || 'FALSE'})`;
}

/** That the row of `child` refers to that of `parent` by this foreign key. Both are SQL. */
export function refersTo(
  dialect: Dialect,
  { columns, referencedColumns }: ForeignKey,
  child: string,
  parent: string,
): string {
  const pairs = columns.map(
    (name, index) =>
      `${parent}.${dialect.quote(referencedColumns[index] ?? '')} = ${child}.${dialect.quote(name)}`,
  );
  return pairs.join(' AND ');
}

/** That a row of the table passes the test. */
export function passes(dialect: Dialect, table: string, test: RowTest): string {
  const own = dialect.quote(table);
  switch (test.kind) {
    case 'admitted':
      return admits(dialect, test.filter);
    case 'holdsDefaults':
      return ['TRUE', ...test.columns.map((column) => dialect.snapshots.isDefault(column))].join(
        ' AND ',
      );
    case 'refersToItself':
      return ['FALSE', ...test.by.map((key) => `(${refersTo(dialect, key, own, own)})`)].join(
        ' OR ',
      );
    case 'referenced':
      return isReferenced(dialect, table, test.by);
  }
}

function isReferenced(dialect: Dialect, table: string, referrer: Referrer): string {
  const child = 'rowgate_child';
  const refers = refersTo(dialect, referrer, child, dialect.quote(table));
  const notItself =
    referrer.table === table ? ` AND NOT (${refersTo(dialect, referrer, child, child)})` : '';
  return `EXISTS (SELECT 1 FROM ${referrer.quotedTable} AS ${child} WHERE ${refers}${notItself})`;
}

/** Finds the rows with any of these keys, as the database compares them. */
export function keysIn(
  dialect: Dialect,
  columns: readonly ColumnSchema[],
  keys: readonly (readonly string[])[],
): Sql {
  const parameters: unknown[] = [];
  const names = columns.map(({ name }) => dialect.quote(name));
  const tuples = keys.map((key) => {
    const values = columns.map((column, index) =>
      dialect.bind(column, key[index] ?? '', parameters),
    );
    return `(${values.join(', ')})`;
  });
  return { text: `(${names.join(', ')}) IN (${tuples.join(', ')})`, parameters };
}
