import type { KeyedColumns } from '../database/operations.js';
import type { Snapshot } from '../database/snapshots.js';
import { namesOf, type ColumnSchema } from '../database/table-schema.js';

export type UndoAction = 'created' | 'updated' | 'deleted';

/** How to read a record's entries. Kept with each, since the table may change in between. */
export interface UndoShape {
  table: string;
  /** The columns that identify a row. */
  key: string[];
  /** What a creation's checksum covers, what an update changed, or the rest of a deleted row. */
  columns: string[];
  /** What changed along with an update, such as a timestamp. */
  bystanders?: string[];
  /** The import's scope, by column. A row that has left it is no longer the import's to change. */
  scope?: Record<string, string>;
  /** Set on an update that a trigger made during an undo, rather than the import. */
  isRemainder?: boolean;
  /** Columns that the file had, by which a person knows a row. */
  labelColumns?: string[];
}

/**
 * A row's key, and then:
 * - created: the checksum of `columns`;
 * - updated: the old `columns` and `bystanders`, then the checksum of each of the two afterwards;
 * - deleted: its `columns`.
 */
export type UndoEntry = Snapshot[];

/** Stands for the first checksum of an update whose old values could not be copied exactly. */
export const INEXACT_COPY = 'inexact';

/** What one statement did: a row of `rowgate_undo`. */
export interface UndoRecord {
  id: number;
  importId: string;
  sheet: number;
  action: UndoAction;
  shape: UndoShape;
  entries: UndoEntry[];
}

/** An `UndoShape` with its table and columns at hand. */
export interface Shape extends KeyedColumns {
  bystanders?: readonly ColumnSchema[];
  scope?: readonly { column: ColumnSchema; value: string }[];
  isRemainder?: boolean;
  labelColumns?: readonly ColumnSchema[];
}

export function toUndoShape({
  table,
  key,
  columns,
  bystanders,
  scope = [],
  isRemainder,
  labelColumns,
}: Shape): UndoShape {
  const scopeValues = scope.map(({ column, value }) => [column.name, value] as const);
  return {
    table: table.name,
    key: namesOf(key),
    columns: namesOf(columns),
    bystanders: bystanders && namesOf(bystanders),
    scope: scope.length > 0 ? Object.fromEntries(scopeValues) : undefined,
    isRemainder,
    labelColumns: labelColumns && namesOf(labelColumns),
  };
}
