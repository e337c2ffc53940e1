import type { TableSchema } from '../database/table-schema.js';
import type { CheckedDefinition } from './check-definition.js';
import { columnValuesOf } from './entity-values.js';
import type { Field, OnCreate } from './importer.js';

/** Which columns `onCreate` fills shows only row by row, so every one that it could is written. */
export function compileOnCreate(
  { definition: { onCreate }, entity }: CheckedDefinition,
  table: TableSchema,
  fields: readonly Field[],
): OnCreate | undefined {
  if (!onCreate) return undefined;
  const declared = entity.columns
    .filter(({ isDiscriminator }) => !isDiscriminator)
    .map(({ databaseName }) => databaseName.toLowerCase());
  const columns = table.columns
    .filter(({ name }) => declared.includes(name.toLowerCase()))
    .filter(({ type, generated, autoIncrement }) => type && !generated && !autoIncrement)
    .filter((column) => !fields.some((field) => field.column === column));
  return { columns, valuesFor: (row, user) => columnValuesOf(entity, onCreate(row, user)) };
}
