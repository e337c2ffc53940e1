import type { Dialect } from '../dialect.js';
import type { Sql } from '../session.js';
import type { ColumnSchema } from '../table-schema.js';

/** A condition that finds the rows with any of these keys, as the database compares them. */
export function keysIn(
  dialect: Dialect,
  columns: readonly ColumnSchema[],
  keys: readonly (readonly string[])[],
): Sql {
  const parameters: unknown[] = [];
  const names = columns.map(({ name }) => dialect.quote(name));
  const tuples = keys.map((key) => {
    const values = columns.map((column, index) =>
      dialect.bind(column, key[index] ?? '', parameters),
    );
    return `(${values.join(', ')})`;
  });
  return { text: `(${names.join(', ')}) IN (${tuples.join(', ')})`, parameters };
}
