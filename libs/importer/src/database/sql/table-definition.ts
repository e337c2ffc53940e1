import type { NewColumn, NewTable } from '#protocol';
import type { Dialect } from '../dialect.js';

/** The part of CREATE TABLE that is the same everywhere. */
export function defineTable(
  dialect: Dialect,
  { name, columns, key }: NewTable,
  primaryKey: string,
  sqlTypeOf: (column: NewColumn) => string,
): string {
  const lines = columns.map((column) => {
    const nullability = key.includes(column.name) ? ' NOT NULL' : '';
    return `${dialect.quote(column.name)} ${sqlTypeOf(column)}${nullability}`;
  });
  if (key.length > 0) lines.push(`UNIQUE (${key.map((part) => dialect.quote(part)).join(', ')})`);
  return `CREATE TABLE ${dialect.quote(name)} (${[primaryKey, ...lines].join(', ')})`;
}
