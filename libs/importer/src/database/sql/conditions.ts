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
      return joined(
        test.columns.map((column) => dialect.snapshots.isDefault(column)),
        'AND',
        'TRUE',
      );
    case 'refersToItself':
      return ['FALSE', ...test.by.map((key) => `(${refersTo(dialect, key, own, own)})`)].join(
        ' OR ',
      );
    case 'inexact':
      return joined(
        test.columns.flatMap((column) => dialect.snapshots.isInexact(column) ?? []),
        'OR',
        'FALSE',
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
  // A subquery takes no lock from the statement around it.
  return `EXISTS (SELECT 1 FROM ${referrer.quotedTable} AS ${child} WHERE ${refers}${notItself}${dialect.shareLockClause})`;
}

/** An expression for the bytes that these columns of a row take together. */
export function sizeOf(dialect: Dialect, columns: readonly ColumnSchema[]): string {
  return joined(
    columns.map((column) => dialect.snapshots.size(column)),
    '+',
    '0',
  );
}

/** Joins by halves, since a chain of one term for each column could pass SQLite's limit on depth. */
function joined(terms: readonly string[], operator: string, neutral: string): string {
  if (terms.length <= 1) return `(${terms[0] ?? neutral})`;
  const middle = Math.floor(terms.length / 2);
  const halves = [terms.slice(0, middle), terms.slice(middle)];
  return `(${halves.map((half) => joined(half, operator, neutral)).join(` ${operator} `)})`;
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
