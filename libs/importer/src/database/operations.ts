// What the layers above may ask of a user's tables. Every database passes one test of all of it.
import type { PageRequest } from '#protocol';
import type { Refusal } from './refusal.js';
import type { RowFilter } from './row-filter.js';
import type { Session } from './session.js';
import type { Snapshot } from './snapshots.js';
import type { ColumnSchema, ForeignKey, Referrer, TableSchema } from './table-schema.js';

/** A key's snapshots, followed by any values that go with it. */
export type ListRow = readonly Snapshot[];

/** A question about a row that has been found. */
export type RowTest =
  | { kind: 'admitted'; filter: RowFilter }
  | { kind: 'holdsDefaults'; columns: readonly ColumnSchema[] }
  /** Whether one of these columns' snapshots would stand for another value than it holds. */
  | { kind: 'inexact'; columns: readonly ColumnSchema[] }
  /** By any row but itself, even one that was committed after this transaction began. */
  | { kind: 'referenced'; by: Referrer }
  | { kind: 'refersToItself'; by: readonly Referrer[] };

/** What to learn of each row that is found. */
export interface Reading {
  columns?: readonly ColumnSchema[];
  /** One checksum for each set of columns. That of no columns is `'0'`. */
  checksums?: readonly (readonly ColumnSchema[])[];
  tests?: readonly RowTest[];
  /** The columns whose values are to be measured. */
  measured?: readonly ColumnSchema[];
}

export interface Search extends Reading {
  table: Pick<TableSchema, 'name'>;
  key: readonly ColumnSchema[];
  /** Other rows are as if they weren't there. */
  among?: RowFilter;
  /** Set if the key is not unique. Only `columns` may then be read. */
  mayRepeat?: boolean;
  /** Set if the keys come from a file, so that the stored ones may be spelt otherwise. */
  anySpelling?: boolean;
  lock?: boolean;
}

/** Its lists follow those of the `Reading`, and are empty if no row was found. */
export interface Finding {
  /** How many stored rows have the key. */
  count: number;
  /** The same for two keys only if the database holds them equal. Null if it can't hold the key. */
  comparable: string | null;
  values: Snapshot[];
  checksums: readonly string[];
  passes: readonly boolean[];
  /** What the measured columns take together. */
  bytes: number;
}

export interface KeyedColumns {
  table: TableSchema;
  key: readonly ColumnSchema[];
  columns: readonly ColumnSchema[];
}

export interface RowUpdate extends KeyedColumns {
  /** Goes up by one. */
  counter?: ColumnSchema;
  /** Gets the present time. */
  timestamp?: ColumnSchema;
}

/** Finds, changes and removes many rows at once, by their keys. */
export interface KeyedRows {
  /** Gives one finding for each key, in their order. */
  find(session: Session, search: Search, keys: readonly ListRow[]): Promise<Finding[]>;

  /** Each row holds its key and then its new values. Like the next two, it gives the number of rows met. */
  update(session: Session, update: RowUpdate, rows: readonly ListRow[]): Promise<number>;

  delete(
    session: Session,
    from: Omit<KeyedColumns, 'columns'>,
    keys: readonly ListRow[],
  ): Promise<number>;

  /** Puts rows back exactly as they were read: each holds its key and then its values. */
  restore(session: Session, into: KeyedColumns, rows: readonly ListRow[]): Promise<number>;
}

/** The rows of a table that any of the filters admits. */
export interface RowSet {
  table: TableSchema;
  filters: readonly RowFilter[];
}

export interface PageToLock extends Omit<KeyedColumns, 'table'> {
  /** Only rows with a value in one of these. */
  anyFilled?: readonly ColumnSchema[];
  /** The least value of the key's first column. */
  from?: Snapshot;
  limit: number;
}

/** Why a stored row could not be put back once it is removed. */
export type Defect =
  | { kind: 'orphan'; key: ForeignKey }
  /** The column would refuse the value, or the value has no exact snapshot. */
  | { kind: 'invalid' | 'inexact'; column: ColumnSchema }
  | { kind: 'tooLarge' };

/** Works on all the rows that a filter admits. */
export interface RowSets {
  count(session: Session, rows: RowSet, options?: { lock: boolean }): Promise<number>;

  delete(session: Session, rows: RowSet): Promise<number>;

  /** Whether a row of the referring table, other than those that `except` admits, refers to one of them. */
  isReferenced(
    session: Session,
    rows: RowSet,
    by: Referrer,
    options: { except: readonly RowFilter[]; lock: boolean },
  ): Promise<boolean>;

  /** How many rows have each defect, among those that show by reading. A row counts under one only. */
  countDefects(
    session: Session,
    rows: RowSet,
    options: { foreignKeys: readonly ForeignKey[]; lock: boolean },
  ): Promise<Map<Defect, number>>;

  /** Gives each row's key and then its values, in the order of the keys. Large rows make a page short. */
  lockPage(session: Session, rows: RowSet, page: PageToLock): Promise<Snapshot[][]>;

  /** The highest key first. Each snapshot is cut at `maxLength`. */
  readNewest(
    session: Session,
    rows: RowSet,
    page: PageRequest & { columns: readonly ColumnSchema[]; maxLength: number },
  ): Promise<Snapshot[][]>;

  /** In order, without blanks or values longer than `maxLength`. `search` is in any case. */
  readDistinct(
    session: Session,
    rows: RowSet,
    options: { column: ColumnSchema; search: string; maxLength: number; limit: number },
  ): Promise<string[]>;
}

/** `name` must be the same when the transaction runs again. */
export type Attempt = [
  session: Session,
  table: TableSchema,
  name: string,
  work: () => Promise<unknown>,
];

/** Runs statements so that, if the database objects to a row, none of them leaves a trace. */
export interface Savepoints {
  /** Gives nothing on success. */
  attempt(...attempt: Attempt): Promise<Refusal | undefined>;

  /** The same, but the work is taken back even if it succeeds. */
  test(...attempt: Attempt): Promise<Refusal | undefined>;
}

export interface ScratchTable {
  name: string;
  original: TableSchema;
  /** The original's rows that are never copied. */
  except: readonly RowFilter[];
}

/** Stand-ins with a table's columns, checks and indexes, but not its foreign keys or triggers. */
export interface ScratchTables {
  /**
   * Makes it, or what an earlier try has left unmade. Its generated ids go on from the original's.
   * Gives the original's name for each check that has another name here.
   */
  create(scratch: ScratchTable): Promise<Map<string, string>>;

  /** Like `copyAll`, it leaves rows alone that the scratch table has already. */
  copyByKey(
    session: Session,
    scratch: ScratchTable,
    key: readonly ColumnSchema[],
    keys: readonly ListRow[],
  ): Promise<void>;

  copyAll(session: Session, scratch: ScratchTable): Promise<void>;

  /** Does nothing if there is no such table. */
  drop(name: string): Promise<void>;
}

/** Indexes on foreign keys that have none, for as long as many of the rows that they refer to are deleted. */
export interface TemporaryIndexes {
  /** Adds none twice for one import. */
  add(
    session: Session,
    importId: string,
    parent: TableSchema,
    referrers: readonly Referrer[],
  ): Promise<void>;

  drop(session: Session, importId: string): Promise<void>;
}
