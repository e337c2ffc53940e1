import mysql from 'mysql2';
import type { NewTable } from '#protocol';
import { DatabaseError } from '../../common/database-error.js';
import type { Dialect, GivenColumns } from '../dialect.js';
import type { Queries, Written } from '../queries.js';
import type { Refusal } from '../refusal.js';
import type { ColumnSchema, TableSchema } from '../table-schema.js';
import { findRenamedChecks } from './mysql-check-names.js';
import { explainMysqlError } from './mysql-errors.js';
import { createMysqlTable } from './mysql-new-table.js';
import type { MysqlServer } from './mysql-server.js';
import { mysqlSnapshots, quote } from './mysql-snapshots.js';
import { holdMysqlTable } from './mysql-table-version.js';
import { assertUnaltered } from './mysql-warnings.js';

interface ResultHeader {
  affectedRows: number;
  insertId: number | string;
  warningStatus: number;
}

/** Statement size is the real limit, since values are sent as text rather than as placeholders. */
const ROWS_PER_INSERT = 10_000;
const NUMBER = /^-?\d+(?:\.\d+)?$/;

export class MysqlDialect implements Dialect {
  readonly maxPacketBytes: number;
  readonly lockClause = ' FOR UPDATE';
  readonly shareLockClause = ' LOCK IN SHARE MODE';
  readonly stacksSavepoints = false;
  readonly clock = 'ROUND(UNIX_TIMESTAMP(NOW(3)) * 1000)';
  readonly databaseName = 'DATABASE()';
  readonly snapshots = mysqlSnapshots;

  constructor(private readonly server: MysqlServer) {
    this.maxPacketBytes = server.maxPacketBytes;
  }

  /** MySQL refuses to lock a JSON_TABLE, and MariaDB knows no OF. */
  lockClauseFor(table: string): string {
    return this.server.isMariaDb ? this.lockClause : `${this.lockClause} OF ${quote(table)}`;
  }

  quote(identifier: string): string {
    return quote(identifier);
  }

  conflictClause(): string {
    return '';
  }

  createTable(table: NewTable, primaryKey: string): string {
    return createMysqlTable(this, table, primaryKey);
  }

  holdTable(session: Queries, table: string): Promise<string | undefined> {
    return holdMysqlTable(session, table);
  }

  async createScratchTable(session: Queries, table: string, scratch: string): Promise<void> {
    await session.execute(`CREATE TABLE ${quote(scratch)} LIKE ${quote(table)}`);
  }

  async findRenamedChecks(
    session: Queries,
    table: string,
    scratch: string,
  ): Promise<Map<string, string>> {
    const keepsNames = this.server.isMariaDb || !this.server.listsChecks;
    return keepsNames ? new Map() : findRenamedChecks(session, table, scratch);
  }

  keepingExisting(table: string, anyColumn: string): string {
    const column = `${quote(table)}.${quote(anyColumn)}`;
    return `ON DUPLICATE KEY UPDATE ${column} = ${column}`;
  }

  overwriting(_: string, columns: readonly string[]): string {
    const assignments = columns.map((name) => `${quote(name)} = VALUES(${quote(name)})`);
    return `ON DUPLICATE KEY UPDATE ${assignments.join(', ')}`;
  }

  now({ type }: ColumnSchema): string {
    return `CURRENT_TIMESTAMP(${type?.kind === 'datetime' ? type.fractionDigits : 0})`;
  }

  contains({ name }: ColumnSchema): string {
    return `INSTR(LOWER(CONVERT(${quote(name)} USING utf8mb4)) COLLATE utf8mb4_bin, LOWER(?)) > 0`;
  }

  rowsPerInsert(): number {
    return ROWS_PER_INSERT;
  }

  // The driver would escape the values itself, but only at sending, while the database waits.
  bind(column: ColumnSchema, value: string): string {
    // As a double, 1.1 would not equal the 1.1 that a FLOAT holds. Old servers know no such cast.
    if (column.sqlType === 'float' && this.server.hasJsonTable)
      return `CAST(${mysql.escape(value)} AS FLOAT)`;
    const kind = column.type?.kind;
    // Quoted, a BIGINT would be compared as a float, and a BIT would take the digits' bytes.
    const isExactNumber = kind === 'integer' || kind === 'decimal' || kind === 'boolean';
    return isExactNumber && NUMBER.test(value) ? value : mysql.escape(value);
  }

  bindOrDefault(column: ColumnSchema, value: string | null): string {
    if (value !== null) return this.bind(column, value);
    // Under NO_AUTO_VALUE_ON_ZERO, an id's DEFAULT is 0.
    return column.autoIncrement ? 'NULL' : 'DEFAULT';
  }

  bindByName(
    column: ColumnSchema,
    value: string | null,
    bind: (parameter: string) => string,
  ): string {
    if (value === null) return this.bindOrDefault(column, null);
    // As text, a BIT would take the digits' bytes.
    return column.sqlType === 'bit' ? `CAST(${bind(value)} AS UNSIGNED)` : bind(value);
  }

  toWritten(raw: unknown, affectedRows: number): Written {
    const { insertId, warningStatus } = raw as ResultHeader;
    return { affectedRows, insertId: String(insertId), warnings: warningStatus };
  }

  countInserted(_: Queries, raw: unknown): Promise<number> {
    return Promise.resolve((raw as ResultHeader).affectedRows);
  }

  generatedIds(column: ColumnSchema, { insertId, affectedRows }: Written): string {
    const id = this.quote(column.name);
    const last = `${insertId} + ${affectedRows - 1} * @@auto_increment_increment`;
    // The two ids differ if a trigger chose the ids, and then the range means nothing.
    return `${id} BETWEEN ${insertId} AND ${last} AND LAST_INSERT_ID() = ${insertId}`;
  }

  assertUnaltered(session: Queries, written: Written, given: GivenColumns): Promise<void> {
    return assertUnaltered(session, written, given);
  }

  /** A trigger can't end a transaction here. */
  endedTransaction(): boolean {
    return false;
  }

  explain(error: DatabaseError, table: TableSchema): Refusal | undefined {
    return explainMysqlError(error, table);
  }
}
