import type { NewColumn, NewTable, ValueType } from '#protocol';
import type { Dialect } from '../dialect.js';
import { defineTable } from '../sql/table-definition.js';

const INT_MAX = 2n ** 31n - 1n;
/** A row's VARCHARs may add up to 65,535 bytes, at four bytes a character. */
const VARCHAR_BUDGET = 15_000;
/** InnoDB keeps short VARCHARs inside the row's 8 kB, and may move those of this length out. */
const OFF_PAGE_LENGTH = 64;
const IN_PAGE_BUDGET = 1500;
const LONGEST_KEY = 255;

/** What is left of those 8 kB beside a row's header and id. */
const PAGE_BUDGET = 8000;

/** Text up to this length never leaves the row. Longer text can, and a pointer stays in its place. */
const LONGEST_INLINE = 40;
const POINTER_BYTES = 22;

/** More than any number or date takes. A UUID is text. */
const SCALAR_BYTES = 9;

export function createMysqlTable(dialect: Dialect, table: NewTable, primaryKey: string): string {
  const lengths = table.columns.map(({ type }) =>
    type.kind === 'text' ? (type.maxCharacters ?? 0) : 0,
  );
  const isCrowded =
    sum(lengths) > VARCHAR_BUDGET ||
    sum(lengths.filter((length) => length < OFF_PAGE_LENGTH)) > IN_PAGE_BUDGET;

  const padded = isCrowded ? chooseToPad(table) : new Set();

  const sqlTypeOf = (column: NewColumn): string => {
    const { name, type } = column;
    if (type.kind !== 'text') return scalarType(type);
    if (padded.has(column)) return `CHAR(${paddedLength(column)})`;
    if (table.key.includes(name)) return `VARCHAR(${type.maxCharacters ?? LONGEST_KEY})`;
    return type.maxCharacters === undefined || isCrowded
      ? 'MEDIUMTEXT'
      : `VARCHAR(${type.maxCharacters})`;
  };
  const id = `${dialect.quote(primaryKey)} BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY`;
  // The database's defaults may be MyISAM and latin1.
  return `${defineTable(dialect, table, id, sqlTypeOf)} ENGINE = InnoDB DEFAULT CHARSET = utf8mb4`;
}

/**
 * Two hundred values that are just too short to leave the row would not fit in it. A CHAR is padded,
 * and so can always leave. Gives as few columns as must be CHARs for every row to fit.
 */
function chooseToPad({ columns, key }: NewTable): Set<NewColumn> {
  const candidates = columns
    .filter((column) => !key.includes(column.name) && inlineBytes(column) > LONGEST_INLINE)
    .filter((column) => paddedLength(column) <= LONGEST_KEY)
    .sort((one, other) => paddedLength(one) - paddedLength(other));

  const excess = sum(columns.map(inlineBytes)) - PAGE_BUDGET;
  const needed = Math.ceil(Math.max(0, excess) / (LONGEST_INLINE + 1 - POINTER_BYTES));
  const chosen = candidates.slice(0, needed);
  return new Set(sum(chosen.map(paddedLength)) <= VARCHAR_BUDGET ? chosen : []);
}

/** The most that a column's value takes inside its row, with the byte for its length. */
function inlineBytes({ type }: NewColumn): number {
  if (type.kind === 'text') return Math.min(type.maxCharacters ?? Infinity, LONGEST_INLINE) + 1;
  return type.kind === 'uuid' || type.kind === 'json' ? LONGEST_INLINE + 1 : SCALAR_BYTES;
}

function paddedLength({ type }: NewColumn): number {
  const length = type.kind === 'text' ? type.maxCharacters : undefined;
  return Math.max(length ?? Infinity, OFF_PAGE_LENGTH);
}

function scalarType(type: ValueType): string {
  switch (type.kind) {
    case 'integer':
      return type.max !== undefined && BigInt(type.max) <= INT_MAX ? 'INT' : 'BIGINT';
    case 'decimal':
      return `DECIMAL(${type.precision ?? 38}, ${type.scale ?? 10})`;
    case 'float':
      return 'DOUBLE';
    case 'datetime':
    case 'time':
      return `${type.kind.toUpperCase()}(${type.fractionDigits})`;
    case 'uuid':
      return 'CHAR(36)';
    default:
      return type.kind.toUpperCase();
  }
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
