import type { NewTable } from '#protocol';
import { DatabaseError } from '../database-error.js';
import type { Dialect, Refusal } from '../dialect.js';
import type { Written } from '../session.js';
import type { ColumnSchema, TableSchema } from '../table-schema.js';
import { explainSqliteError } from './sqlite-errors.js';
import { createSqliteTable } from './sqlite-new-table.js';

export const CHECKSUM_FUNCTION = 'rowgate_crc32';

const MAX_PARAMETERS = 32_766;
/** Longer statements run no faster, and each length that occurs is compiled and cached. */
const ROWS_PER_INSERT = 200;
/** Under SQLite's limit on a function's arguments. */
const COLUMNS_PER_CALL = 100;

export class SqliteDialect implements Dialect {
  readonly maxPacketBytes = 500_000_000;
  /** A transaction already holds the only write lock. */
  readonly lockClause = '';

  quote(identifier: string): string {
    return `"${identifier.replaceAll('"', '""')}"`;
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

  rowsPerInsert(table: TableSchema, columnCount: number): number {
    // Foreign keys are checked as a statement ends, so a row could lean on a later one.
    if (table.foreignKeys.some((key) => key.referencedTable === table.name)) return 1;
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

  /** Any column can hold any type, so a letter before the value says which it is. */
  snapshot(column: ColumnSchema): string {
    const value = this.quote(column.name);
    return `CASE typeof(${value}) WHEN 'text' THEN 't' || ${value} WHEN 'integer' THEN 'i' || ${value}
      WHEN 'real' THEN 'r' || quote(${value}) WHEN 'blob' THEN 'b' || hex(${value}) END`;
  }

  checksum(columns: readonly ColumnSchema[]): string {
    const groups: string[] = [];
    for (let start = 0; start < columns.length; start += COLUMNS_PER_CALL) {
      const group = columns.slice(start, start + COLUMNS_PER_CALL);
      groups.push(`json_array(${group.map((column) => this.snapshot(column)).join(', ')})`);
    }
    return `CAST(${CHECKSUM_FUNCTION}(${groups.join(' || ')}) AS INTEGER)`;
  }

  jsonRows(expressions: readonly string[]): string {
    return `json_group_array(json_array(${expressions.join(', ')}))`;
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

function toParameter(column: ColumnSchema, value: string): string | number | bigint {
  switch (column.type?.kind) {
    case 'integer':
    case 'boolean':
      return BigInt(value);
    case 'decimal':
    case 'float':
      return Number(value);
    default:
      return value;
  }
}
