import { groupBy } from '../../common/group-by.js';
import type { ForeignKey, UniqueKey } from '../table-schema.js';

/** Catalogs give a key as one row for each of its columns. */
export interface IndexRow {
  name: string;
  /** Null where the index holds an expression. */
  columnName: string | null;
  collation?: string;
  prefixLength?: number | string | null;
}

export interface ForeignKeyRow {
  name: string;
  columnName: string;
  referencedTable: string;
  referencedColumn: string;
  onUpdate?: string;
}

export function toUniqueKeys(
  rows: readonly IndexRow[],
  primaryName: string | undefined,
): UniqueKey[] {
  const indexes = groupBy(rows, (row) => row.name);
  return Array.from(indexes).flatMap(([name, parts]) => {
    const columns = parts.flatMap((part) => part.columnName ?? []);
    if (columns.length < parts.length) return [];
    const collations = parts.flatMap((part) => part.collation ?? []);
    const isPrefix = parts.some((part) => part.prefixLength);
    return {
      name,
      columns,
      collations: collations.length > 0 ? collations : undefined,
      isPrefix,
      isPrimary: name === primaryName,
    };
  });
}

export function hasOpaqueKeys(rows: readonly IndexRow[]): boolean {
  return rows.some((row) => row.columnName === null);
}

export function toForeignKeys(rows: readonly ForeignKeyRow[]): ForeignKey[] {
  const keys = groupBy(rows, (row) => row.name);
  return Array.from(keys, ([name, parts]) => ({
    name,
    columns: parts.map((part) => part.columnName),
    referencedTable: parts[0].referencedTable,
    cascadesUpdates: parts[0].onUpdate === 'CASCADE',
    referencedColumns: parts.map((part) => part.referencedColumn),
  }));
}
