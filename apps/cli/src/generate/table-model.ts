import { compileTableImporter, identityOf, type ColumnSchema, type TableSchema } from '#importer';
import type { ValueType } from '#protocol';
import { namesOfTable, propertyNames, type TableNames } from './names.js';

export interface Property {
  name: string;
  column: ColumnSchema;
  isPrimary: boolean;
  isUnique: boolean;
}

export interface EntityModel {
  table: TableSchema;
  names: TableNames;
  properties: Property[];
  /** The unique keys, as names of properties. */
  keys: string[][];
}

export interface FieldModel {
  name: string;
  property: Property;
  type: ValueType;
  isRequired: boolean;
  /** Set if a cell names a row of another table, instead of holding its key. */
  relation?: { parent: EntityModel; by: string };
}

/** It depends on nothing but the table, so a parent's entity is the same whoever refers to it. */
export function entityModelOf(table: TableSchema, tables: TableSchema[]): EntityModel {
  const identity = identityOf(table)?.map(({ name }) => name) ?? [];
  const names = propertyNames(table.columns.map(({ name }) => name));
  const nameOf = new Map(table.columns.map(({ name }, index) => [name, names[index] ?? name]));
  const keys = table.uniqueKeys.map(({ columns }) =>
    columns.flatMap((column) => nameOf.get(column) ?? []),
  );
  const properties = table.columns.map((column): Property => {
    const name = nameOf.get(column.name) ?? column.name;
    const isUnique = keys.some((key) => key.length === 1 && key[0] === name);
    return { name, column, isPrimary: identity.includes(column.name), isUnique };
  });
  const allTables = tables.map(({ name }) => name);
  return { table, names: namesOfTable(table.name, allTables), properties, keys };
}

/** The fields of the table's own importer, with one way to fill each foreign key. */
export function fieldsOf(entity: EntityModel, tables: TableSchema[]): FieldModel[] {
  const offered = compileTableImporter(entity.table, tables).fields;
  const taken = new Set(entity.properties.flatMap(({ name, column }) => [name, column.name]));

  return entity.properties.flatMap((property): FieldModel[] => {
    const [byKey, ...byNames] = offered.filter(({ column }) => column === property.column);
    if (!byKey) return [];
    const plain = { name: property.name, property, type: byKey.type, isRequired: byKey.required };
    const [name = ''] = propertyNames([property.name.replace(/(?<=.)Id$/, '')]);
    if (taken.has(name)) return [plain];

    for (const { lookup, type } of byNames) {
      if (!lookup) continue;
      const parent = entityModelOf(lookup.table, tables);
      const by = parent.properties.find(({ column }) => column === lookup.by);
      const primary = parent.properties.filter(({ isPrimary }) => isPrimary);
      // A relation gives its parent's primary key, and only a unique name can reach every parent.
      if (!by?.isUnique || primary.length !== 1 || primary[0]?.column !== lookup.gives) continue;
      taken.add(name);
      return [{ ...plain, name, type, relation: { parent, by: by.name } }];
    }
    return [plain];
  });
}
