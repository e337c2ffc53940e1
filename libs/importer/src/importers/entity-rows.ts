import type { EntityMetadata } from 'typeorm';
import type { RowFilter } from '../database/row-filter.js';
import { findColumn, type ForeignKey, type TableSchema } from '../database/table-schema.js';
import type { CheckedDefinition } from './check-definition.js';
import type { Importer } from './importer.js';

/** The rows of a table that TypeORM would find for an entity: of its class, and not soft-deleted. */
export function entityRowsOf(entity: EntityMetadata, table: TableSchema): RowFilter {
  const [deleted, kind] = [entity.deleteDateColumn, entity.discriminatorColumn].map(
    (declared) => declared && findColumn(table, declared.databaseName),
  );
  const kinds = [entity, ...entity.childEntityMetadatas].map(
    ({ discriminatorValue, name }) => discriminatorValue ?? name,
  );
  return [
    ...(deleted ? [{ column: deleted, oneOf: [null] }] : []),
    ...(kind && entity.tableType === 'entity-child' ? [{ column: kind, oneOf: kinds }] : []),
  ];
}

export function parentEntityRowsOf(
  { entity, columns, relations }: CheckedDefinition,
  parents: readonly TableSchema[],
): Importer['parentEntityRows'] {
  const byKey = entity.relations.flatMap(({ joinColumns, inverseEntityMetadata: parent }) =>
    joinColumns.map((column) => ({ column, parent })),
  );
  const byName = Array.from(relations, ([field, { entity: parent }]) => ({
    column: columns.get(field),
    parent,
  }));
  return new Map(
    [...byKey, ...byName].flatMap(({ column, parent }) => {
      const table = parents.find(({ name }) => name === parent.tableName);
      if (!column || !table) return [];
      return [[column.databaseName, { table: table.name, filter: entityRowsOf(parent, table) }]];
    }),
  );
}

/** The entity's relations that no foreign key of its table backs. */
export function unenforcedKeysOf(entity: EntityMetadata, table: TableSchema): ForeignKey[] {
  const spelt = (columns: string[]): string => columns.toSorted().join().toLowerCase();
  const enforced = new Set(table.foreignKeys.map(({ columns }) => spelt(columns)));
  return entity.relations
    .filter(({ joinColumns, isManyToMany }) => joinColumns.length > 0 && !isManyToMany)
    .map(({ propertyPath, joinColumns, inverseEntityMetadata: parent }) => ({
      name: propertyPath,
      columns: joinColumns.map(({ databaseName }) => databaseName),
      referencedTable: parent.tableName,
      referencedColumns: joinColumns.flatMap((each) => each.referencedColumn?.databaseName ?? []),
    }))
    .filter(({ columns }) => !enforced.has(spelt(columns)));
}
