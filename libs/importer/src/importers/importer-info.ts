import { type FieldInfo, type ImporterInfo, sentence } from '#protocol';
import { isInPrimaryKey, type TableSchema } from '../database/table-schema.js';
import { type Field, type Importer, whyUnusable } from './importer.js';
import { freeColumnsOf } from './scope.js';

/** What a client may know of an importer. */
export function toImporterInfo(importer: Importer): ImporterInfo {
  const { name, label, description, table, fields } = importer;
  return {
    name,
    label,
    description,
    table: table.name,
    fields: fields.map((field) => toFieldInfo(field, table)),
    modes: [...importer.modes],
    keys: keysOf(importer),
    key: importer.key && [...importer.key],
    enforceKey: importer.enforceKey ? true : undefined,
    ...sentence('unusable', whyUnusable(importer)),
    settings: importer.settings,
    settingsVersion: importer.settingsVersion,
  };
}

function keysOf({ table, fields, scope }: Importer): string[][] {
  const keys = table.uniqueKeys.flatMap((key) => {
    const columns = freeColumnsOf(key, scope);
    const names = columns.flatMap(
      (name) => fields.find(({ column }) => column?.name === name)?.name ?? [],
    );
    return names.length > 0 && names.length === columns.length ? [names] : [];
  });
  // Within a scope, two indexes can come to the same key.
  return [...new Map(keys.map((names) => [JSON.stringify(names), names])).values()];
}

function toFieldInfo(field: Field, table: TableSchema): FieldInfo {
  const { name, label, aliases, type, required, unique, example, lookup, alternativeTo } = field;
  const relation = lookup && { table: lookup.table.name, by: lookup.by.name };
  return {
    name,
    label,
    aliases,
    type,
    required,
    unique,
    example,
    automatic: field.column?.autoIncrement ? true : undefined,
    primaryKey: field.column && isInPrimaryKey(table, field.column.name) ? true : undefined,
    rules: field.rules,
    relation,
    alternativeTo,
  };
}
