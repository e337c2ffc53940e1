import { randomUUID } from 'node:crypto';
import type { DataSource, EntityMetadata, ValueTransformer } from 'typeorm';
import type { ValueType } from '#protocol';
import { findColumn, type ColumnSchema, type TableSchema } from '../database/table-schema.js';

export type EntityColumn = EntityMetadata['columns'][number];

/** A column that TypeORM, not the database, would fill in a new row. */
export interface AutomaticColumn {
  column: ColumnSchema;
  next: () => string;
}

/** The table with what only the entity knows: that a TINYINT is a boolean, or a TEXT is JSON. */
export function refineTable(
  table: TableSchema,
  entity: EntityMetadata,
  { options }: DataSource,
): TableSchema {
  const keepsText = options.type === 'better-sqlite3';
  const columns = table.columns.map((column): ColumnSchema => {
    // What the database says of its own JSON column is more exact.
    if (column.type?.kind === 'json') return column;
    const declared = entity.findColumnWithDatabaseName(column.name);
    if (!declared) return column;
    const isDateTime = declared.type === Date || declared.type === 'datetime';
    return {
      ...column,
      type: declaredType(declared, column) ?? column.type,
      showsMilliseconds: isDateTime && keepsText,
    };
  });
  return { ...table, columns };
}

function declaredType(
  { type, enum: options }: EntityColumn,
  column: ColumnSchema,
): ValueType | undefined {
  if (type === 'simple-array' && column.type?.kind === 'text')
    return { ...column.type, isList: true };
  if (type === Boolean || type === 'boolean' || type === 'bool') return { kind: 'boolean' };
  if (type === 'json' || type === 'simple-json') return { kind: 'json' };
  if (type === 'simple-enum' && options) return { kind: 'choice', options: options.map(String) };
  return undefined;
}

export function automaticColumnsOf(table: TableSchema, entity: EntityMetadata): AutomaticColumn[] {
  return entity.columns.flatMap((declared) => {
    const column = findColumn(table, declared.databaseName);
    const next = generatorFor(declared, entity);
    return column && next ? [{ column, next }] : [];
  });
}

function generatorFor(column: EntityColumn, entity: EntityMetadata): (() => string) | undefined {
  if (column.generationStrategy === 'uuid') return () => randomUUID();
  if (column.isVersion) return () => '1';
  if (column.isDiscriminator) return () => entity.discriminatorValue ?? entity.name;
  return undefined;
}

export function transformersOf(column: EntityColumn | undefined): ValueTransformer[] {
  return [column?.transformer ?? []].flat();
}
