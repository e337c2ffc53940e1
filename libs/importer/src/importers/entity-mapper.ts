import { isDeepStrictEqual } from 'node:util';
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import type { ValueType } from '#protocol';
import { describeRejection, isRejection, limitsOf } from '#values';
import { Refused } from '../database/refusal.js';
import { type ColumnSchema, findColumn, type TableSchema } from '../database/table-schema.js';
import type { PropertyType } from './dto/dto-row.js';
import { createFromProperty, createToProperty, holdsList } from './dto/property-values.js';
import { type EntityColumn, transformersOf } from './entity-columns.js';
import { transformed } from './entity-values.js';
import { declaredPropertyType, naturalPropertyType } from './field-types.js';
/** A row's canonical values by column name. A column that is missing is not known. */
export type ColumnValues = Map<string, string | null>;

/** Takes a row to an instance of its entity, as TypeORM would load it, and back. */
export class EntityMapper {
  private readonly columns: { declared: EntityColumn; column: ColumnSchema; type: ValueType }[];

  constructor(
    private readonly entity: EntityMetadata,
    table: TableSchema,
  ) {
    this.columns = entity.columns.flatMap((declared) => {
      const column = findColumn(table, declared.databaseName);
      return column?.type ? { declared, column, type: column.type } : [];
    });
  }

  /** The table's columns for which the entity's declaration passes the test. */
  columnsWhere(test: (declared: EntityColumn) => boolean): ColumnSchema[] {
    return this.columns.filter(({ declared }) => test(declared)).map(({ column }) => column);
  }

  declarationsOf(names: Iterable<string>): EntityColumn[] {
    const wanted = new Set(names);
    return this.columns
      .filter(({ column }) => wanted.has(column.name))
      .map(({ declared }) => declared);
  }

  /** A new instance has its class's initial values, unlike one that is loaded. */
  create(values: ColumnValues, kind: 'new' | 'loaded'): ObjectLiteral {
    const instance = this.entity.create(undefined, {
      fromDeserializer: kind === 'loaded',
    }) as ObjectLiteral;
    this.assign(instance, values);
    return instance;
  }

  assign(instance: ObjectLiteral, values: ColumnValues): void {
    for (const { declared, column, type } of this.columns) {
      const value = values.get(column.name);
      if (value !== undefined)
        declared.setEntityValue(instance, this.toProperty(declared, type, value));
    }
  }

  /** What `save` would store for each property that no longer stands for its value. Throws if one doesn't fit. */
  changesIn(instance: ObjectLiteral, values: ColumnValues): ColumnValues {
    const changes: ColumnValues = new Map();
    for (const { declared, column, type } of this.columns) {
      const property: unknown = declared.getEntityValue(instance);
      const before = values.get(column.name);
      const isSame =
        before !== undefined &&
        isDeepStrictEqual(property, this.toProperty(declared, type, before));
      if (property === undefined || isSame) continue;

      const value = createFromProperty(type)(transformed(declared, property));
      const rejection = isRejection(value)
        ? value
        : limitsOf(type).find(({ holds }) => value !== null && !holds(value));
      if (rejection)
        throw new Refused(describeRejection(rejection, column.name), 'conversion_failed');
      if (!isRejection(value) && value !== before) changes.set(column.name, value);
    }
    return changes;
  }

  private toProperty(declared: EntityColumn, type: ValueType, value: string | null): unknown {
    const result =
      value === null ? { value } : createToProperty(propertyTypeOf(declared, type), type)(value);
    // A number with more digits than JavaScript's stays text.
    const plain = 'value' in result ? result.value : value;
    return transformersOf(declared).reduceRight<unknown>(
      (current, each) => each.from(current),
      plain,
    );
  }
}

function propertyTypeOf(
  { target, propertyName, type: sqlType }: EntityColumn,
  type: ValueType,
): PropertyType {
  if (holdsList(type)) return 'list';
  if (type.kind === 'datetime') return 'date';
  const prototype: unknown = typeof target === 'function' ? target.prototype : {};
  const declared = declaredPropertyType(prototype as object, propertyName, []);
  const isNumber = declared === 'number' || (type.kind === 'integer' && sqlType !== 'bigint');
  return isNumber ? 'number' : naturalPropertyType(type);
}
