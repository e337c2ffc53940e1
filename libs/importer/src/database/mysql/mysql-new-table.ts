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

export function createMysqlTable(dialect: Dialect, table: NewTable, primaryKey: string): string {
  const lengths = table.columns.map(({ type }) =>
    type.kind === 'text' ? (type.maxCharacters ?? 0) : 0,
  );
  const isCrowded =
    sum(lengths) > VARCHAR_BUDGET ||
    sum(lengths.filter((length) => length < OFF_PAGE_LENGTH)) > IN_PAGE_BUDGET;

  const sqlTypeOf = ({ name, type }: NewColumn): string => {
    if (type.kind !== 'text') return scalarType(type);
    if (table.key.includes(name)) return `VARCHAR(${type.maxCharacters ?? LONGEST_KEY})`;
    return type.maxCharacters === undefined || isCrowded
      ? 'MEDIUMTEXT'
      : `VARCHAR(${type.maxCharacters})`;
  };
  const id = `${dialect.quote(primaryKey)} BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY`;
  // The database's defaults may be MyISAM and latin1.
  return `${defineTable(dialect, table, id, sqlTypeOf)} ENGINE = InnoDB DEFAULT CHARSET = utf8mb4`;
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
