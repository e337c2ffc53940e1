import type { ColumnSchema } from './table-schema.js';

/** Text from which a stored value can be restored exactly, or null for NULL. */
export type Snapshot = string | null;

/** The columns of a list. They can't clash with a table's, which statements leave unqualified. */
export const LIST_POSITION = 'rowgate_position';

export function listColumn(index: number): string {
  return `rowgate_${index}`;
}

/** A statement on the rows of a table that match a list. Each part is SQL. */
export interface ListStatement {
  table: string;
  list: string;
  /** Matched against the list's first columns. */
  key: readonly ColumnSchema[];
}

/** Converts between a cast's values and one database's snapshots. */
export interface SnapshotCodec {
  fromCanonical(column: ColumnSchema, value: string): string;

  /** Spelt as a cast would spell the same value. */
  toCanonical(column: ColumnSchema, snapshot: string): string;

  /** False if the snapshot is sure to stand for the very value that it was taken of. */
  mayBeInexact(column: ColumnSchema, snapshot: Snapshot): boolean;
}

/**
 * How a database reads values exactly, and joins a list of them against a table. A list travels as
 * one JSON parameter, so that the database compares keys, and a statement's text stays the same.
 */
export interface SnapshotDialect extends SnapshotCodec {
  /** An expression for a column's snapshot. */
  take(column: ColumnSchema): string;

  /** An expression for the value that a snapshot stands for. */
  restore(column: ColumnSchema, snapshot: string): string;

  /** An expression for a number that changes when any of the columns does. */
  checksum(columns: readonly ColumnSchema[]): string;

  /** An expression for the bytes that a column's value takes, which is never NULL. */
  size(column: ColumnSchema): string;

  /** A condition that the column's value has no exact snapshot. Missing if every value has one. */
  isInexact(column: ColumnSchema): string | undefined;

  /** A condition that the column would now refuse the value that it holds. Missing if it never would. */
  isInvalid(column: ColumnSchema): string | undefined;

  /** A condition that the column holds its default. */
  isDefault(column: ColumnSchema): string;

  /**
   * A condition that a column, named by `expression`, holds this very value: not one that its
   * collation takes for the same. It has no parameters, and can use an index.
   */
  holdsExactly(column: ColumnSchema, expression: string, value: string): string;

  /** An aggregate for a JSON array that holds, for each row, its key's snapshots and then a number. */
  jsonRows(key: readonly ColumnSchema[], number: string): string;

  /** A table made of one parameter: a JSON array of rows, each with this many snapshots. */
  list(width: number): string;

  /** A condition that a row's key equals the list's first columns, as given or in any usual spelling. */
  matches(key: readonly ColumnSchema[], anySpelling?: boolean): string;

  /** An expression that is the same for two rows of the list only if their keys are equal. */
  comparable(key: readonly ColumnSchema[]): string;

  update(statement: ListStatement, assignments: string, conflictClause: string): string;

  delete(statement: ListStatement): string;
}
