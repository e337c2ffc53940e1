import type { NewTable } from '#protocol';
import type { DatabaseError } from '../common/database-error.js';
import type { Queries, Written } from './queries.js';
import type { Refusal } from './refusal.js';
import type { SnapshotDialect } from './snapshots.js';
import type { ColumnSchema, TableSchema } from './table-schema.js';

/** The columns for which a statement holds values. The database fills the table's others. */
export interface GivenColumns {
  table: TableSchema;
  columns: readonly ColumnSchema[];
}

/** The SQL that differs between databases. Only `database/` and `stores/` use it. */
export interface Dialect {
  /** The longest statement that the server accepts. */
  readonly maxPacketBytes: number;
  /** What follows a SELECT to lock the rows that it finds. */
  readonly lockClause: string;
  /** What follows a SELECT so that it sees the latest commits, where a transaction would keep to its snapshot. */
  readonly shareLockClause: string;

  /** The same as `lockClause`, for a SELECT that joins this table with a list. */
  lockClauseFor(table: string): string;
  /** Whether a savepoint stays when another takes its name, and so must be released. */
  readonly stacksSavepoints: boolean;
  /** An expression for the milliseconds since 1970, by the one clock that all servers share. */
  readonly clock: string;
  /** An expression for the database's name. */
  readonly databaseName: string;
  readonly snapshots: SnapshotDialect;

  quote(identifier: string): string;

  /** What follows INSERT or UPDATE so that a conflict is an error, whatever the table declares. */
  conflictClause(table: TableSchema): string;

  createTable(table: NewTable, primaryKey: string): string;

  /** Keeps a table from being altered until the transaction ends. Gives its version, if it exists. */
  holdTable(session: Queries, table: string): Promise<string | undefined>;

  /** Makes an empty table with another's columns, checks and indexes, and no foreign keys or triggers. */
  createScratchTable(session: Queries, table: string, scratch: string): Promise<void>;

  /** By their names in a scratch table, the names in the original of the checks that it has renamed. */
  findRenamedChecks(session: Queries, table: string, scratch: string): Promise<Map<string, string>>;

  /** What ends an INSERT so that rows which the table already has stay as they are. */
  keepingExisting(table: string, anyColumn: string): string;

  /** What ends an INSERT so that a row with the same key gets these columns' new values. */
  overwriting(key: string, columns: readonly string[]): string;

  /** An expression for the present time, as TypeORM would write it to this column. */
  now(column: ColumnSchema): string;

  /** A condition that the column holds the text of one parameter, in any case. */
  contains(column: ColumnSchema): string;

  rowsPerInsert(columnCount: number): number;

  /** Gives the SQL for a value in canonical form, adding to `parameters` if it uses one. */
  bind(column: ColumnSchema, value: string, parameters: unknown[]): string;

  /** The same for a new row, where null stands for the column's default. */
  bindOrDefault(column: ColumnSchema, value: string | null, parameters: unknown[]): string;

  /** The SQL for a value that TypeORM's builder sends. `bind` gives a parameter's placeholder. */
  bindByName(
    column: ColumnSchema,
    value: string | null,
    bind: (parameter: string) => string,
  ): string;

  /** Reads what the driver gave for a statement. */
  toWritten(raw: unknown, affectedRows: number): Written;

  /** How many rows the last INSERT wrote, which TypeORM's builder does not tell. */
  countInserted(session: Queries, raw: unknown): Promise<number>;

  /** A condition that finds the rows to which the last INSERT gave ids. */
  generatedIds(column: ColumnSchema, written: Written): string;

  /** Rejects if the last statement succeeded only by changing a value that it was given. */
  assertUnaltered(session: Queries, written: Written, given: GivenColumns): Promise<void>;

  /** Whether returning to a savepoint failed because the transaction had been rolled back. */
  endedTransaction(error: unknown): boolean;

  /** Gives nothing if the error can't be about the rows. */
  explain(error: DatabaseError, table: TableSchema): Refusal | undefined;
}
