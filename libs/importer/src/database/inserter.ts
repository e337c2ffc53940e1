import type { Sql } from './queries.js';
import type { Session } from './session.js';
import type { ColumnSchema, TableSchema } from './table-schema.js';

/** One for each column, in canonical form. Null takes the column's default. */
export type RowValues = readonly (string | null)[];

export interface InsertTarget {
  table: TableSchema;
  columns: readonly ColumnSchema[];
  /** A unique key that every row which gets no generated id is sure to carry. */
  givenKey?: readonly ColumnSchema[];
}

/** The rows of one statement that has just run. */
export interface InsertedRows {
  count: number;
  /** For the undo store, which finds them by it. Missing if nothing tells them from other rows. */
  condition?: Sql;
  /** The id that the database gave, if there was one row and it got one. */
  generatedId?: string;
}

/** New rows on their way into a table. Ids are generated as if they went in one by one. */
export interface PendingInsert {
  readonly count: number;

  add(values: RowValues): void;

  /** Finishes the work that needs no connection. */
  seal(): void;

  /** Rejects if a row was refused, altered or left out. `onInserted` follows each statement. */
  run(
    session: Session,
    onInserted: (rows: InsertedRows) => Promise<void> | undefined,
  ): Promise<void>;
}

/** The fast path must give the very rows that the reference path gives. */
export type WritePath = 'fast' | 'reference';

export interface Inserter {
  /** Whether a statement could carry the row at all. */
  fits(values: RowValues): boolean;

  begin(path: WritePath): PendingInsert;
}
