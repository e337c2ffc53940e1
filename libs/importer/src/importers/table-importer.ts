import { labelFor } from '#matching';
import { MODES } from '#protocol';
import { isUniqueColumn, needsValue, type TableSchema } from '../database/table-schema.js';
import type { Field, Importer } from './importer.js';
import { relationFieldsFor } from './relation-fields.js';

/** An importer with a field for each column of an existing table that a cell can fill. */
export function compileTableImporter(table: TableSchema, parents: TableSchema[]): Importer {
  const fields = table.columns.flatMap((column): Field[] => {
    if (column.generated || !column.type) return [];
    return [
      {
        name: column.name,
        label: labelFor(column.name),
        aliases: [],
        type: column.type,
        required: needsValue(column),
        unique: isUniqueColumn(table, column.name),
        column,
      },
    ];
  });
  const { name } = table;
  const allFields = fields.flatMap((field) => [field, ...relationFieldsFor(field, table, parents)]);
  return {
    name,
    label: name,
    table,
    parents,
    fields: allFields,
    automaticColumns: [],
    scope: [],
    parentScopes: new Map(),
    modes: MODES,
  };
}
