import { labelFor } from '#matching';
import {
  findColumn,
  isUniqueColumn,
  type ColumnSchema,
  type TableSchema,
} from '../database/table-schema.js';
import type { Field } from './importer.js';

/** What people call a row by, the likeliest first. */
const NATURAL_NAMES = ['name', 'title', 'label', 'code', 'sku', 'slug', 'email', 'username'];
const ID_ENDING = /(?:_id|_ID|(?<=\p{Ll})I[dD])$/u;

/**
 * The other ways to fill a foreign key. For `category_id` they are `category`, which takes the
 * category's name, and one such as `category.code` for each further unique text column.
 */
export function relationFieldsFor(
  byId: Field,
  table: TableSchema,
  parents: readonly TableSchema[],
): Field[] {
  const key = table.foreignKeys.find(
    ({ columns }) => columns.length === 1 && columns[0] === byId.name,
  );
  const parent = parents.find(({ name }) => name === key?.referencedTable);
  const gives = parent && findColumn(parent, key?.referencedColumns[0] ?? '');
  if (!parent || !gives) return [];

  const stem = byId.name.replace(ID_ENDING, '');
  return naturalColumnsOf(parent, gives).flatMap((by, index) => {
    const longName = `${stem}.${by.name}`;
    const name = index === 0 && !findColumn(table, stem) ? stem : longName;
    if (!by.type || findColumn(table, name)) return [];
    return {
      ...byId,
      name,
      label: labelFor(name.replace('.', ' ')),
      aliases: name === stem ? [longName] : [],
      type: by.type,
      relation: { table: parent.name, by: by.name },
      lookup: { table: parent, by, gives },
      alternativeTo: byId.name,
    };
  });
}

function naturalColumnsOf(parent: TableSchema, referenced: ColumnSchema): ColumnSchema[] {
  const rank = ({ name }: ColumnSchema): number => {
    const place = NATURAL_NAMES.indexOf(name.toLowerCase());
    return place === -1 ? NATURAL_NAMES.length : place;
  };
  // A name serves even without a unique index: a cell that fits two rows fails.
  const isUsable = (column: ColumnSchema): boolean =>
    isUniqueColumn(parent, column.name) || rank(column) <= 1;
  return parent.columns
    .filter((column) => column !== referenced && column.type?.kind === 'text' && isUsable(column))
    .sort((a, b) => rank(a) - rank(b));
}
