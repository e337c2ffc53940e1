import type { NewColumn, NewTable } from '#protocol';
import type { Dialect } from '../dialect.js';
import { defineTable } from '../sql/table-definition.js';

/** SQLite keeps a decimal as a float, which is exact up to this many digits. */
const EXACT_DIGITS = 15;

export function createSqliteTable(dialect: Dialect, table: NewTable, primaryKey: string): string {
  // Without AUTOINCREMENT, the id of a deleted row is given out again.
  return defineTable(
    dialect,
    table,
    `${dialect.quote(primaryKey)} INTEGER PRIMARY KEY AUTOINCREMENT`,
    sqlTypeOf,
  );
}

function sqlTypeOf({ type }: NewColumn): string {
  switch (type.kind) {
    case 'text':
      return type.maxCharacters === undefined ? 'TEXT' : `VARCHAR(${type.maxCharacters})`;
    case 'decimal':
      if (type.precision === undefined) return 'DECIMAL';
      return type.precision > EXACT_DIGITS
        ? 'TEXT'
        : `DECIMAL(${type.precision}, ${type.scale ?? 0})`;
    case 'float':
      return 'DOUBLE';
    case 'uuid':
      return 'CHAR(36)';
    case 'json':
      // The second word keeps SQLite from turning JSON that is a number into one.
      return 'JSON TEXT';
    default:
      return type.kind.toUpperCase();
  }
}
