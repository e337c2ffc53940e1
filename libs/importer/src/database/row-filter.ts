import type { Dialect } from './dialect.js';
import type { ColumnSchema } from './table-schema.js';

/** Admits the rows in which each column holds one of its values, in canonical form. Empty, it admits all. */
export type RowFilter = readonly { column: ColumnSchema; oneOf: readonly (string | null)[] }[];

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

export function admitsAll(filters: readonly RowFilter[]): boolean {
  return filters.some((filter) => filter.length === 0);
}
