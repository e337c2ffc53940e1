import type { NewTable } from '#protocol';
import { DatabaseError } from '../../common/database-error.js';
import type { Dialect } from '../dialect.js';
import type { Queries, Written } from '../queries.js';
import type { Refusal } from '../refusal.js';
import type { ColumnSchema, TableSchema } from '../table-schema.js';
import { readSqliteVersion } from './sqlite-catalog.js';
import { explainSqliteError } from './sqlite-errors.js';
import { createSqliteTable } from './sqlite-new-table.js';
import { createSqliteScratchTable } from './sqlite-scratch-table.js';
import { quote, sqliteSnapshots, toParameter } from './sqlite-snapshots.js';

const MAX_PARAMETERS = 32_766;
/** Longer statements run no faster, and each length that occurs is compiled and cached. */
const ROWS_PER_INSERT = 200;

export class SqliteDialect implements Dialect {
  readonly maxPacketBytes = 500_000_000;
  /** A transaction already holds the only write lock. */
  readonly lockClause = '';
  readonly shareLockClause = '';
  readonly stacksSavepoints = true;
  readonly clock = "CAST((julianday('now') - 2440587.5) * 86400000 AS INTEGER)";
  readonly databaseName = "'main'";
  readonly snapshots = sqliteSnapshots;

  lockClauseFor(): string {
    return this.lockClause;
  }

  quote(identifier: string): string {
    return quote(identifier);
  }

  /**
   * A table can declare ON CONFLICT IGNORE or REPLACE, which would lose a row without a word. Only
   * then is it overruled, since that also overrules an INSERT OR IGNORE in the table's triggers.
   */
  conflictClause({ definition = '' }: TableSchema): string {
    return /\bON\s+CONFLICT\b/i.test(definition) ? ' OR ABORT' : '';
  }

  createTable(table: NewTable, primaryKey: string): string {
    return createSqliteTable(this, table, primaryKey);
  }

  holdTable(session: Queries, table: string): Promise<string | undefined> {
    return readSqliteVersion(session, table);
  }

  createScratchTable(session: Queries, table: string, scratch: string): Promise<void> {
    return createSqliteScratchTable(session, table, scratch);
  }

  findRenamedChecks(): Promise<Map<string, string>> {
    return Promise.resolve(new Map<string, string>());
  }

  keepingExisting(): string {
    return 'ON CONFLICT DO NOTHING';
  }

  overwriting(key: string, columns: readonly string[]): string {
    const assignments = columns.map((name) => `${quote(name)} = excluded.${quote(name)}`);
    return `ON CONFLICT (${quote(key)}) DO UPDATE SET ${assignments.join(', ')}`;
  }

  now(): string {
    return "datetime('now')";
  }

  contains({ name }: ColumnSchema): string {
    return `instr(rowgate_lower(CAST(${quote(name)} AS TEXT)), rowgate_lower(?)) > 0`;
  }

  rowsPerInsert(columnCount: number): number {
    return Math.min(ROWS_PER_INSERT, Math.floor(MAX_PARAMETERS / columnCount));
  }

  bind(column: ColumnSchema, value: string, parameters: unknown[]): string {
    parameters.push(toParameter(column, value));
    return '?';
  }

  bindOrDefault(column: ColumnSchema, value: string | null, parameters: unknown[]): string {
    parameters.push(value === null ? null : toParameter(column, value));
    // SQLite has no DEFAULT keyword in a list of values.
    return column.defaultSql === undefined ? '?' : `COALESCE(?, ${column.defaultSql})`;
  }

  bindByName(
    column: ColumnSchema,
    value: string | null,
    bind: (parameter: string) => string,
  ): string {
    if (value === null) return column.defaultSql ?? 'NULL';
    // TypeORM would write a number into the statement, from where SQLite may read another.
    return sqliteSnapshots.restore(column, bind(sqliteSnapshots.fromCanonical(column, value)));
  }

  toWritten(lastRowId: unknown, affectedRows: number): Written {
    return { affectedRows, insertId: String(lastRowId), warnings: 0 };
  }

  async countInserted(session: Queries): Promise<number> {
    const [row] = await session.select<{ count: number | bigint }>('SELECT changes() AS count');
    return Number(row?.count);
  }

  generatedIds(column: ColumnSchema, { affectedRows }: Written): string {
    const first = `last_insert_rowid() - ${affectedRows - 1}`;
    return `${this.quote(column.name)} BETWEEN ${first} AND last_insert_rowid()`;
  }

  /** SQLite has no warnings: what it would alter is caught by the column's limits beforehand. */
  assertUnaltered(): Promise<void> {
    return Promise.resolve();
  }

  endedTransaction(error: unknown): boolean {
    return error instanceof DatabaseError && error.message.startsWith('no such savepoint');
  }

  explain(error: DatabaseError, table: TableSchema): Refusal | undefined {
    return explainSqliteError(error, table);
  }
}
