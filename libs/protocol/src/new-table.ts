import { msg, type Message } from '#messages';
import type { ValueType } from './value-types.js';

export interface NewColumn {
  name: string;
  type: ValueType;
}

/** A table to create. It also gets an auto-increment primary key of its own. */
export interface NewTable {
  name: string;
  columns: NewColumn[];
  /** Columns that get a unique index, and must then have a value in every row. */
  key: string[];
}

/** MySQL's limit for the name of a table or column. */
export const MAX_NAME_LENGTH = 64;

/** Names that every database takes. Characters past U+FFFF are not among them. */
export function isSafeName(name: string): boolean {
  return (
    name.length <= MAX_NAME_LENGTH &&
    /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name) &&
    !/[\u{10000}-\u{10ffff}]/u.test(name)
  );
}

/** Why the table could not be created under its names, if it couldn't. */
export function findNameProblem(
  { name, columns, key }: NewTable,
  taken: readonly string[],
): Message | undefined {
  if (taken.some((each) => each.toLowerCase() === name.toLowerCase())) {
    return msg('newTable.exists', { name });
  }
  const names = columns.map((column) => column.name);
  const unsafe = [name, ...names].find((each) => !isSafeName(each));
  if (unsafe !== undefined) {
    return msg('newTable.badName', { unsafe, limit: MAX_NAME_LENGTH });
  }
  const folded = names.map((each) => each.toLowerCase());
  const repeated = names.find((each, index) => folded.indexOf(each.toLowerCase()) !== index);
  if (repeated !== undefined) return msg('newTable.repeatedColumn', { repeated });
  if (names.length === 0) return msg('newTable.noColumns');
  const unknown = key.find((each) => !names.includes(each));
  return unknown === undefined ? undefined : msg('newTable.unknownKey', { unknown });
}
