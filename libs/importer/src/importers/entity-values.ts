import type { EntityMetadata } from 'typeorm';
import { transformersOf, type EntityColumn } from './entity-columns.js';

type ColumnValue = [column: string, value: unknown];

/**
 * What saving these properties would store, by column name. A relation may be given as its row or
 * as that row's key. Throws unless it is an object of the entity's own properties.
 */
export function columnValuesOf(
  entity: EntityMetadata,
  properties: unknown,
  prefix = '',
): ColumnValue[] {
  // A promise has no properties of its own, so it would pass for "no columns".
  if (!isObject(properties) || 'then' in properties || Symbol.iterator in properties)
    throw new TypeError(`it must return an object of ${entity.name}'s properties, and at once`);

  return Object.entries(properties).flatMap(([name, value]): ColumnValue[] => {
    const path = prefix + name;
    if (entity.findEmbeddedWithPropertyPath(path)) return embedded(entity, path, value);
    const joinColumns = entity.findRelationWithPropertyPath(path)?.joinColumns ?? [];
    if (joinColumns.length > 0 && isObject(value))
      return joinColumns.map((column) => joined(column, value));

    const column = entity.findColumnWithPropertyPath(path);
    if (!column) throw new TypeError(`${entity.name} has no column "${path}"`);
    return [[column.databaseName, transformed(column, value)]];
  });
}

function embedded(entity: EntityMetadata, path: string, value: unknown): ColumnValue[] {
  const values = isObject(value) ? columnValuesOf(entity, value, `${path}.`) : [];
  if (values.length === 0) throw new TypeError(`"${path}" has none of its properties`);
  return values;
}

function joined({ databaseName, referencedColumn }: EntityColumn, row: object): ColumnValue {
  return [databaseName, transformed(referencedColumn, referencedColumn?.getEntityValue(row))];
}

export function transformed(column: EntityColumn | undefined, value: unknown): unknown {
  // A transformer could make a value out of a missing one, which must stay missing.
  if (value === null || value === undefined) return value;
  return transformersOf(column).reduce<unknown>((current, each) => each.to(current), value);
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date);
}
