import mysql from 'mysql2';
import type { NewTable } from '#protocol';
import { DatabaseError } from '../database-error.js';
import type { Dialect, Refusal } from '../dialect.js';
import type { Session, Written } from '../session.js';
import type { ColumnSchema, TableSchema } from '../table-schema.js';
import { explainMysqlError, isDataWarning } from './mysql-errors.js';
import { createMysqlTable } from './mysql-new-table.js';
import type { MysqlServer } from './mysql-server.js';
import { holdsBytes, mayBeLong } from './mysql-types.js';

interface WarningRow {
  Code: number | string;
  Message: string;
}

/** Statement size is the real limit, since values are sent as text rather than as placeholders. */
const ROWS_PER_INSERT = 10_000;
const NUMBER = /^-?\d+(?:\.\d+)?$/;

export class MysqlDialect implements Dialect {
  readonly maxPacketBytes: number;
  readonly lockClause = ' FOR UPDATE';

  constructor(server: MysqlServer) {
    this.maxPacketBytes = server.maxPacketBytes;
  }

  quote(identifier: string): string {
    return mysql.escapeId(identifier, true);
  }

  conflictClause(): string {
    return '';
  }

  createTable(table: NewTable, primaryKey: string): string {
    return createMysqlTable(this, table, primaryKey);
  }

  rowsPerInsert(): number {
    return ROWS_PER_INSERT;
  }

  // The driver would escape the values itself, but only at sending, while the database waits.
  bind(column: ColumnSchema, value: string): string {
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

  snapshot(column: ColumnSchema): string {
    const value = this.exactValue(column);
    return holdsBytes(column) ? `HEX(${value})` : `CAST(${value} AS CHAR)`;
  }

  checksum(columns: readonly ColumnSchema[]): string {
    // Long values are summed first, since text longer than a packet would turn into NULL.
    const values = columns.map((column) =>
      mayBeLong(column) ? `CRC32(${this.quote(column.name)})` : this.exactValue(column),
    );
    // CONCAT_WS passes over a NULL. Its separator is binary, so that collations may differ.
    const nulls = columns.flatMap(({ name, nullable }) =>
      nullable ? `ISNULL(${this.quote(name)})` : [],
    );
    return `CRC32(CONCAT_WS(CAST(0x1f AS BINARY), ${[...values, ...nulls].join(', ')}))`;
  }

  jsonRows(expressions: readonly string[]): string {
    return `CONCAT('[', GROUP_CONCAT(JSON_ARRAY(${expressions.join(', ')})), ']')`;
  }

  generatedIds(column: ColumnSchema, { insertId, affectedRows }: Written): string {
    const id = this.quote(column.name);
    const last = `${insertId} + ${affectedRows - 1} * @@auto_increment_increment`;
    // The two ids differ if a trigger chose the ids, and then the range means nothing.
    return `${id} BETWEEN ${insertId} AND ${last} AND LAST_INSERT_ID() = ${insertId}`;
  }

  async assertUnaltered(session: Session, written: Written): Promise<void> {
    if (written.warnings === 0) return;
    const warnings = await session.select<WarningRow>('SHOW WARNINGS');
    const altered = warnings.find((warning) => isDataWarning(Number(warning.Code)));
    if (altered) throw new DatabaseError({ errno: Number(altered.Code), message: altered.Message });
  }

  /** A trigger can't end a transaction here. */
  endedTransaction(): boolean {
    return false;
  }

  explain(error: DatabaseError, table: TableSchema): Refusal | undefined {
    return explainMysqlError(error, table);
  }

  /** As text, a FLOAT shows only six of its digits. */
  private exactValue({ name, sqlType }: ColumnSchema): string {
    if (sqlType === 'float') return `(${this.quote(name)} + 0e0)`;
    return sqlType === 'bit' ? `(${this.quote(name)} + 0)` : this.quote(name);
  }
}
