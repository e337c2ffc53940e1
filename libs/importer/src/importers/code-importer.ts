import { labelFor } from '#matching';
import { msg } from '#messages';
import { KeyedError, MODES } from '#protocol';
import { type ColumnSchema, findColumn, type TableSchema } from '../database/table-schema.js';
import type { CheckedDefinition, RelationNames } from './check-definition.js';
import { compileField } from './code-field.js';
import { automaticColumnsOf, refineTable } from './entity-columns.js';
import { EntityListeners } from './entity-listeners.js';
import { entityRowsOf, parentEntityRowsOf, unenforcedKeysOf } from './entity-rows.js';
import { findTreeObstacle } from './entity-trees.js';
import type { Importer, Lookup } from './importer.js';
import { compileOnCreate } from './on-create.js';

export function compileCodeImporter(
  checked: CheckedDefinition,
  storedTable: TableSchema,
  parents: TableSchema[],
): Importer {
  const { definition, entity, columns, relations } = checked;
  const table = refineTable(storedTable, entity, checked.dataSource);
  const fields = Array.from(columns, ([name, declared]) =>
    compileField(definition, table, name, declared, lookupOf(relations.get(name), parents)),
  );
  const isNoField = ({ column }: { column: ColumnSchema }): boolean =>
    !fields.some((field) => field.column === column);
  const automaticColumns = automaticColumnsOf(table, entity).filter(isNoField);
  const {
    name,
    label = labelFor(name),
    description,
    dto,
    key,
    enforceKey,
    modes = MODES,
    checkBatch,
  } = definition;
  const [versionColumn, updateDateColumn] = [entity.versionColumn, entity.updateDateColumn].map(
    (declared) => declared && findColumn(table, declared.databaseName),
  );
  return {
    name,
    label,
    description,
    table,
    parents,
    fields,
    automaticColumns,
    scope: [],
    parentScopes: new Map(),
    // An importer with a field for the deletion date manages deleted rows itself.
    entityRows: entityRowsOf(entity, table).filter(
      (each) => isNoField(each) || !each.oneOf.includes(null),
    ),
    parentEntityRows: parentEntityRowsOf(checked, parents),
    unenforcedKeys: unenforcedKeysOf(entity, table),
    onCreate: compileOnCreate(checked, table, fields),
    listeners: definition.listeners ? new EntityListeners(entity, table) : undefined,
    obstacle: findTreeObstacle(checked),
    modes,
    key,
    enforceKey,
    versionColumn,
    updateDateColumn,
    dto,
    checkBatch,
  };
}

function lookupOf(names: RelationNames | undefined, parents: TableSchema[]): Lookup | undefined {
  if (!names) return undefined;
  const table = parents.find(({ name }) => name === names.table);
  const [by, gives] = [names.by, names.gives].map((name) => table && findColumn(table, name));
  if (table && by && gives) return { table, by, gives, isListed: names.isListed };
  throw new KeyedError(
    'unusable_importer',
    msg('importer.noRelationColumn', { by: names.by, table: names.table }),
  );
}
