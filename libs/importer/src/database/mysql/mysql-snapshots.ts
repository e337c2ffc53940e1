import mysql from 'mysql2';
import {
  LIST_POSITION,
  listColumn,
  type ListStatement,
  type SnapshotDialect,
} from '../snapshots.js';
import { canonicalOf } from '../sql/canonical.js';
import type { ColumnSchema } from '../table-schema.js';
import { isInexact, isInvalid, mayBeInexact } from './mysql-defects.js';
import { holdsBytes, mayBeLong } from './mysql-types.js';

/** What a key is cast to, so that it is compared exactly and through its index. */
const KEY_TYPES = new Map([
  ['float', 'FLOAT'],
  ['date', 'DATE'],
  ['datetime', 'DATETIME(6)'],
  ['timestamp', 'DATETIME(6)'],
  ['time', 'TIME(6)'],
]);

export function quote(identifier: string): string {
  return mysql.escapeId(identifier, true);
}

/** A snapshot is the value as text, or in hexadecimal if it is bytes. */
export const mysqlSnapshots: SnapshotDialect = {
  take,

  restore,

  fromCanonical(column, value) {
    return holdsBytes(column) ? Buffer.from(value).toString('hex').toUpperCase() : value;
  },

  toCanonical(column, snapshot) {
    if (!holdsBytes(column)) return canonicalOf(column, snapshot);
    return column.type ? Buffer.from(snapshot, 'hex').toString() : snapshot;
  },

  mayBeInexact,
  isInexact: (column) => isInexact(column, quote(column.name)),
  isInvalid: (column) => isInvalid(column, quote(column.name)),
  size: ({ name }) => `IFNULL(LENGTH(${quote(name)}), 0)`,

  checksum(columns) {
    // Long values are summed first, since text longer than a packet would turn into NULL.
    const values = columns.map((column) =>
      mayBeLong(column) ? `CRC32(${quote(column.name)})` : exactValue(column),
    );
    // CONCAT_WS passes over a NULL. Its separator is binary, so that collations may differ.
    const nulls = columns.flatMap(({ name, nullable }) =>
      nullable ? `ISNULL(${quote(name)})` : [],
    );
    return `CRC32(CONCAT_WS(CAST(0x1f AS BINARY), ${[...values, ...nulls].join(', ')}))`;
  },

  isDefault({ name, defaultSql, hasExpressionDefault, type }) {
    if (hasExpressionDefault) return equalsExpression(name, defaultSql ?? '');
    if (defaultSql !== undefined) return `${quote(name)} <=> DEFAULT(${quote(name)})`;
    // A NOT NULL column that is added to a table fills its rows with '' or 0.
    return `IFNULL(CAST(${quote(name)} AS CHAR), '') IN (''${type?.kind === 'text' ? '' : ", '0'"})`;
  },

  holdsExactly(column, expression, value) {
    // In hexadecimal, since the driver would take a question mark in a string for a placeholder.
    const bytes = `X'${Buffer.from(value).toString('hex')}'`;
    if (holdsBytes(column)) return `${expression} = ${bytes}`;
    const isEqual = `${expression} = ${asKey(column, `CONVERT(${bytes} USING utf8mb4)`)}`;
    if (!column.collation) return isEqual;
    return `${isEqual} AND CAST(CONVERT(${expression} USING utf8mb4) AS BINARY) = ${bytes}`;
  },

  jsonRows(key, number) {
    // An integer needs no escaping, and JSON functions would double the cost of the undo record.
    const parts = key.map((column) =>
      column.sqlType.endsWith('int') && !holdsBytes(column)
        ? `'"', ${quote(column.name)}, '",'`
        : `JSON_QUOTE(${take(column)}), ','`,
    );
    return `CONCAT('[', GROUP_CONCAT('[', ${[...parts, number].join(', ')}, ']'), ']')`;
  },

  list(width) {
    const columns = Array.from(
      { length: width },
      (_, index) => `${listColumn(index)} LONGTEXT CHARACTER SET utf8mb4 PATH '$[${index}]'`,
    );
    return `JSON_TABLE(?, '$[*]' COLUMNS (${LIST_POSITION} FOR ORDINALITY, ${columns.join(', ')})) AS rowgate_list`;
  },

  matches,

  comparable(key) {
    const parts = key.map((column, index) => {
      if (!column.collation) return listColumn(index);
      const weights = `TO_BASE64(WEIGHT_STRING(${asKey(column, listColumn(index))}))`;
      const guard = survivesCharset(column, index);
      return guard === undefined ? weights : `IF(${guard}, ${weights}, NULL)`;
    });
    return `CONCAT(${parts.join(", '|', ")})`;
  },

  update({ table, list, key }: ListStatement, assignments) {
    return `UPDATE ${list} STRAIGHT_JOIN ${table} ON ${matches(key)} SET ${assignments}`;
  },

  delete({ table, list, key }) {
    return `DELETE ${table} FROM ${list} STRAIGHT_JOIN ${table} ON ${matches(key)}`;
  },
};

/** The catalog escapes an expression's quotes. One that can't be safely read back equals nothing. */
function equalsExpression(name: string, escaped: string): string {
  const expression = escaped.replaceAll("\\'", "'");
  if (/[\\?]|[^ -~]/.test(expression)) return 'FALSE';
  const bytesOf = (value: string): string => `CAST(CONVERT(${value} USING utf8mb4) AS BINARY)`;
  return `${bytesOf(quote(name))} <=> ${bytesOf(`(${expression})`)}`;
}

function take(column: ColumnSchema): string {
  const value = exactValue(column);
  return holdsBytes(column) ? `HEX(${value})` : `CAST(${value} AS CHAR)`;
}

/** As text, a FLOAT shows only six of its digits. */
function exactValue({ name, sqlType }: ColumnSchema): string {
  if (sqlType === 'float') return `(${quote(name)} + 0e0)`;
  return sqlType === 'bit' ? `(${quote(name)} + 0)` : quote(name);
}

function restore(column: ColumnSchema, snapshot: string): string {
  if (holdsBytes(column)) return `UNHEX(${snapshot})`;
  if (!/int$|^bit$|^year$/.test(column.sqlType)) return snapshot;
  const isUnsigned =
    column.sqlType === 'bit' || (column.type?.kind === 'integer' && column.type.min === '0');
  return `CAST(${snapshot} AS ${isUnsigned ? 'UNSIGNED' : 'SIGNED'})`;
}

function matches(key: readonly ColumnSchema[]): string {
  const conditions = key.flatMap((column, index) => [
    `${quote(column.name)} = ${asKey(column, listColumn(index))}`,
    survivesCharset(column, index) ?? [],
  ]);
  return conditions.flat().join(' AND ');
}

function asKey(column: ColumnSchema, snapshot: string): string {
  const { charset, collation, sqlType } = column;
  if (charset && collation) return `CONVERT(${snapshot} USING ${charset}) COLLATE ${collation}`;
  const scale = column.type?.kind === 'decimal' ? (column.type.scale ?? 0) : 0;
  const type = sqlType === 'decimal' ? `DECIMAL(65, ${scale})` : KEY_TYPES.get(sqlType);
  return type ? `CAST(${snapshot} AS ${type})` : restore(column, snapshot);
}

/** A character that the column can't hold turns into `?`, and would then find someone else's row. */
function survivesCharset({ charset }: ColumnSchema, index: number): string | undefined {
  if (!charset || charset === 'utf8mb4') return undefined;
  const roundTrip = `CONVERT(CONVERT(${listColumn(index)} USING ${charset}) USING utf8mb4)`;
  return `CAST(${roundTrip} AS BINARY) = CAST(${listColumn(index)} AS BINARY)`;
}
