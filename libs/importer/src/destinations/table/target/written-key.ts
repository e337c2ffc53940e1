import type { Database } from '../../../database/database.js';
import type { RowValues } from '../../../database/inserter.js';
import type { Snapshot } from '../../../database/snapshots.js';
import {
  columnsOfKey,
  type ColumnSchema,
  type TableSchema,
  type UniqueKey,
} from '../../../database/table-schema.js';
import type { RowChecker } from '../../../validation/row-checker.js';

/** Columns whose values all come from the rows. */
export interface WrittenKey {
  columns: ColumnSchema[];
  /** Where each column's value is in a row. */
  positions: number[];
}

/** Gives nothing unless every one of the columns is written. */
export function positionsOf(
  { columns }: RowChecker,
  names: readonly string[],
): number[] | undefined {
  const positions = names.map((name) =>
    columns.findIndex((column) => column.name.toLowerCase() === name.toLowerCase()),
  );
  return positions.includes(-1) ? undefined : positions;
}

export function writtenKey(
  table: TableSchema,
  checker: RowChecker,
  key: UniqueKey,
): WrittenKey | undefined {
  const positions = positionsOf(checker, key.columns);
  return positions && { columns: columnsOfKey(table, key), positions };
}

/** A row's key as snapshots, or nothing if part of it is blank: a blank matches nothing. */
export function keyOf(
  { snapshots }: Database,
  { columns, positions }: WrittenKey,
  values: RowValues,
): Snapshot[] | undefined {
  const key = columns.map((column, index) => {
    const value = values[positions[index] ?? -1] ?? null;
    return value === null ? null : snapshots.fromCanonical(column, value);
  });
  return key.includes(null) ? undefined : key;
}
