import { list, msg } from '#messages';
import { KeyedError } from '#protocol';
import {
  type ColumnSchema,
  columnsOfKey,
  findColumn,
  type TableSchema,
} from '../../../database/table-schema.js';
import type { Shape, UndoShape } from '../../../stores/undo-record.js';

/** Finds a record's columns in its table as that is now, or refuses. */
export function shapeIn(
  table: TableSchema,
  { key, columns, bystanders = [], scope = {}, isRemainder, labelColumns }: UndoShape,
): Shape {
  const resolve = (name: string): ColumnSchema => {
    const column = findColumn(table, name);
    if (column) return column;
    throw new KeyedError('cannot_undo', msg('undo.columnGone', { name, table: table.name }));
  };

  const unique = table.uniqueKeys.find((each) => each.columns.join() === key.join());
  // Version 1 took a system-versioned table's row end for a part of its key.
  const coversOne = table.uniqueKeys.some(
    (each) => each.columns.join() === key.slice(0, -1).join(),
  );
  if (!unique && !coversOne)
    throw new KeyedError('cannot_undo', msg('undo.keyGone', { key: list(key), table: table.name }));

  return {
    table,
    key: unique ? columnsOfKey(table, unique) : key.map(resolve),
    columns: columns.map(resolve),
    bystanders: bystanders.map(resolve),
    scope: Object.entries(scope).map(([name, value]) => ({ column: resolve(name), value })),
    isRemainder,
    labelColumns: labelColumns?.flatMap((name) => findColumn(table, name) ?? []),
  };
}
