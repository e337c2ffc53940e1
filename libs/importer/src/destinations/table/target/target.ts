import { msg } from '#messages';
import { type BlankRule, type Edits, KeyedError, type Mode, usesKey } from '#protocol';
import type { Database } from '../../../database/database.js';
import type { WritePath } from '../../../database/inserter.js';
import type { Finding, ListRow, Search } from '../../../database/operations.js';
import type { Session } from '../../../database/session.js';
import {
  type ColumnSchema,
  columnsNamed,
  needsValue,
  type TableSchema,
} from '../../../database/table-schema.js';
import type { Importer } from '../../../importers/importer.js';
import { isScoped } from '../../../importers/scope.js';
import { bindFields } from '../../../validation/bind-fields.js';
import { RowChecker } from '../../../validation/row-checker.js';
import type { BoundSheet } from '../../destination.js';
import { chooseKey } from './choose-key.js';
import type { WrittenKey } from './written-key.js';

/** Where and how one sheet's rows are written. It is all that the parts of a writer share. */
export interface Target {
  database: Database;
  importer: Importer;
  /** The importer's table, or one of the same shape. */
  table: TableSchema;
  /** Looks up the rows that this sheet's refer to. */
  findParents: (
    session: Session,
    search: Search & { table: TableSchema },
    keys: readonly ListRow[],
  ) => Promise<Finding[]>;
  checker: RowChecker;
  mode: Mode;
  blank: BlankRule;
  withoutUndo: boolean;
  /** What rows are matched by, in a mode that does so. */
  key?: WrittenKey;
  /** The names of the fields that no update may change. */
  createOnly: ReadonlySet<string>;
  edits?: Edits;
  keepsDoubtfulRows: boolean;
  /** Whether the entity's listeners may do anything but change their row. */
  hasSideEffects: boolean;
  /** The path that rows take unless the database objects. */
  path: WritePath;
}

/** Refuses a sheet whose columns, mode or key don't suit its importer. */
export function createTarget(
  database: Database,
  { importer, plan }: BoundSheet,
  path: WritePath,
): Target {
  const { mode = 'create', blank = 'keep', withoutUndo = false, columns, edits } = plan;
  const checker = new RowChecker(importer, bindFields(importer, plan), {
    width: columns.length,
    mode,
    path,
  });
  if (usesKey(mode) || importer.listeners) assertFindsRows(database);
  return {
    database,
    importer,
    table: importer.table,
    findParents: (session, search, keys) => database.rows.find(session, search, keys),
    checker,
    mode,
    blank,
    withoutUndo,
    key: chooseKey(importer, checker, plan),
    createOnly: new Set(columns.flatMap(({ field, createOnly }) => (createOnly && field) || [])),
    edits,
    keepsDoubtfulRows: plan.reading.keepDoubtfulRows ?? false,
    hasSideEffects: true,
    path,
  };
}

export function assertFindsRows({ whyNoKeyedRows: cause }: Database): void {
  if (cause) throw new KeyedError('bad_mode', msg('database.onlyCreates', { cause }));
}

/** A unique key that every new row which gets no generated id is sure to carry. */
export function givenKeyOf({ table, checker, importer }: Target): ColumnSchema[] | undefined {
  const isAlwaysGiven = (column: ColumnSchema): boolean =>
    isScoped(importer.scope, column.name) ||
    (checker.columns.includes(column) && (needsValue(column) || column.autoIncrement));
  return table.uniqueKeys
    .map((key) => columnsNamed(table, key.columns))
    .find((key) => key.every((column) => !column.nullable && isAlwaysGiven(column)));
}
