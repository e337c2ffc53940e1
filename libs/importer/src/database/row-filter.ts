import type { ColumnSchema } from './table-schema.js';

/** Admits the rows in which each column holds one of its values, in canonical form. Empty, it admits all. */
export type RowFilter = readonly { column: ColumnSchema; oneOf: readonly (string | null)[] }[];

export function admitsAll(filters: readonly RowFilter[]): boolean {
  return filters.some((filter) => filter.length === 0);
}
