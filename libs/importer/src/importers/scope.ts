import type { RowgateUser } from '../common/user.js';
import type { RowFilter } from '../database/row-filter.js';
import {
  columnsOfKey,
  findColumn,
  isUniqueColumn,
  type ColumnSchema,
  type TableSchema,
  type UniqueKey,
} from '../database/table-schema.js';
import type { ScopeValues } from '../stores/authority.js';
import type { Field, Importer, Scope } from './importer.js';
import { toScope } from './scope-values.js';

/**
 * Binds an importer to the rows that hold these values. `parentValues` are by table; a parent is
 * also bound by each scoped column that it has under the same name. Call it once, before
 * `whyUnusable`, with everything that binds the user.
 */
export function withScope(
  importer: Importer,
  values: ScopeValues,
  parentValues: Record<string, ScopeValues> = {},
): Importer {
  const { table, parents, automaticColumns, onCreate } = importer;
  const scope = [...importer.scope, ...toScope(table, values)];
  const isFree = ({ column }: Pick<Field, 'column'>): boolean => !isScoped(scope, column?.name);
  const scopedFields = importer.fields.filter((field) => !isFree(field));
  const keys = table.uniqueKeys.map((key) => freeColumnsOf(key, scope));
  const isKey = ({ column }: Field): boolean =>
    keys.some((names) => names.length === 1 && names[0] === column?.name);
  const key = importer.key?.filter((part) => !scopedFields.some(({ name }) => name === part));
  const given = new Map(Object.entries(parentValues));

  return {
    ...importer,
    scope,
    parentScopes: new Map(
      parents.map((parent) => [
        parent.name,
        [...toScope(parent, given.get(parent.name) ?? {}), ...sharedScope(table, scope, parent)],
      ]),
    ),
    fields: importer.fields.filter(isFree).map((field) => ({ ...field, unique: isKey(field) })),
    scopedFields: [...(importer.scopedFields ?? []), ...scopedFields],
    automaticColumns: automaticColumns.filter(isFree),
    onCreate: onCreate && {
      ...onCreate,
      columns: onCreate.columns.filter((column) => isFree({ column })),
    },
    key: key?.length ? key : undefined,
  };
}

/** Says on whose behalf `onCreate` is called. */
export function withUser(importer: Importer, user: RowgateUser): Importer {
  return { ...importer, user };
}

export function isScoped(scope: Scope, name: string | undefined): boolean {
  return scope.some(({ column }) => column.name === name);
}

/** The part of a unique key that tells one tenant's rows apart. */
export function freeColumnsOf({ columns }: UniqueKey, scope: Scope): string[] {
  return columns.filter((name) => !isScoped(scope, name));
}

/** These columns as a unique index compares them, if within the scope no two rows share them. */
export function uniqueColumns(
  table: TableSchema,
  names: readonly string[],
  scope: Scope = [],
): ColumnSchema[] | undefined {
  const key =
    table.uniqueKeys.find(({ columns }) => columns.join() === names.join()) ??
    table.uniqueKeys.find((each) => freeColumnsOf(each, scope).join() === names.join());
  return (
    key && columnsOfKey(table, key).filter((_, index) => names.includes(key.columns[index] ?? ''))
  );
}

export function filterOf(scope: Scope): RowFilter {
  return scope.map(({ column, value }) => ({ column, oneOf: [value] }));
}

/** The rows of its table that an importer may see, match and remove. */
export function ownRows({ scope, entityRows = [] }: Importer): RowFilter {
  return [...filterOf(scope), ...entityRows];
}

/** The rows of a parent that one of the importer's columns may refer to. */
export function parentRows(importer: Importer, parent: TableSchema, column = ''): RowFilter {
  const declared = importer.parentEntityRows?.get(column);
  return [
    ...filterOf(importer.parentScopes.get(parent.name) ?? []),
    ...(declared?.table === parent.name ? declared.filter : []),
  ];
}

function sharedScope(table: TableSchema, scope: Scope, parent: TableSchema): Scope {
  if (parent.name === table.name) return scope;
  // The `id` of a shop has nothing to do with the `id` of its country.
  const isOwnId = (name: string): boolean =>
    name.toLowerCase() === 'id' && isUniqueColumn(table, name);
  return scope
    .filter(({ column }) => findColumn(parent, column.name) && !isOwnId(column.name))
    .flatMap(({ column, value }) => toScope(parent, { [column.name]: value }));
}
