import { RowgateError, type ImporterInfo } from '#protocol';
import type { TableSchema } from '../database/table-schema.js';
import type { CheckedDefinition } from './check-definition.js';

const MOST_NAMES_LISTED = 20;

export function findTable(tables: readonly TableSchema[], name: string): TableSchema | undefined {
  return (
    tables.find((table) => table.name === name) ??
    tables.find((table) => table.name.toLowerCase() === name.toLowerCase())
  );
}

export function tableOf({ entity }: CheckedDefinition, tables: TableSchema[]): TableSchema {
  const table = findTable(tables, entity.tableName);
  if (table) return table;
  throw new RowgateError('unusable_importer', `Table ${entity.tableName} does not exist.`);
}

export function parentNamesOf(table: TableSchema, checked?: CheckedDefinition): string[] {
  const byKey = table.foreignKeys.map((key) => key.referencedTable);
  const byName = Array.from(checked?.relations.values() ?? [], (relation) => relation.table);
  // An entity's relation need not have a foreign key.
  const declared = (checked?.entity.relations ?? [])
    .filter(({ joinColumns, isManyToMany }) => joinColumns.length > 0 && !isManyToMany)
    .map(({ inverseEntityMetadata }) => inverseEntityMetadata.tableName);
  return [...new Set([...byKey, ...byName, ...declared])];
}

/** `choices` are the importers that the user may use. */
export function unknownImporter(name: string, choices?: readonly ImporterInfo[]): RowgateError {
  const problem = `There is no importer or table "${name}".`;
  return new RowgateError('unknown_importer', choices ? `${problem} ${hint(choices)}` : problem);
}

function hint(choices: readonly ImporterInfo[]): string {
  if (choices.length === 0) return 'There is none that you may import into.';
  const names = choices.slice(0, MOST_NAMES_LISTED).map(({ name }) => name);
  return `Choose one of: ${names.join(', ')}${choices.length > names.length ? ', …' : '.'}`;
}
