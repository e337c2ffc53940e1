import { list, type Message, msg } from '#messages';
import { type ImporterInfo, KeyedError, type RowgateError } from '#protocol';
import { groupBy } from '../common/group-by.js';
import type { TableSchema } from '../database/table-schema.js';
import type { CheckedDefinition } from './check-definition.js';

const MOST_NAMES_LISTED = 20;

/** Finds a table by its name, or else by that name in another case. */
export class TableSet {
  private readonly byName: Map<string, TableSchema>;
  private readonly byFoldedName: Map<string, TableSchema[]>;

  constructor(tables: readonly TableSchema[]) {
    this.byName = new Map(tables.map((table) => [table.name, table]));
    this.byFoldedName = groupBy(tables, ({ name }) => name.toLowerCase());
  }

  get names(): string[] {
    return [...this.byName.keys()];
  }

  find(name: string): TableSchema | undefined {
    return this.byName.get(name) ?? this.byFoldedName.get(name.toLowerCase())?.[0];
  }
}

export function tableOf({ entity }: CheckedDefinition, tables: TableSet): TableSchema {
  const table = tables.find(entity.tableName);
  if (table) return table;
  throw new KeyedError(
    'unusable_importer',
    msg('importer.noTable', { tableName: entity.tableName }),
  );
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
  return new KeyedError('unknown_importer', describeUnknown(name, choices));
}

function describeUnknown(name: string, choices: readonly ImporterInfo[] | undefined): Message {
  if (!choices) return msg('importer.unknown', { name });
  if (choices.length === 0) return msg('importer.none', { name });
  const names = list(choices.slice(0, MOST_NAMES_LISTED).map((choice) => choice.name));
  if (choices.length > MOST_NAMES_LISTED) return msg('importer.chooseOfMany', { name, names });
  return msg('importer.choose', { name, names });
}
