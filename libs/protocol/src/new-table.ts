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
): string | undefined {
  if (taken.some((each) => each.toLowerCase() === name.toLowerCase())) {
    return `Table ${name} exists already. Import into it, or choose another name.`;
  }
  const names = columns.map((column) => column.name);
  const unsafe = [name, ...names].find((each) => !isSafeName(each));
  if (unsafe !== undefined) {
    return (
      `"${unsafe}" can't be a name. Use up to ${MAX_NAME_LENGTH} letters, digits and underscores, ` +
      'and begin with a letter.'
    );
  }
  const folded = names.map((each) => each.toLowerCase());
  const repeated = names.find((each, index) => folded.indexOf(each.toLowerCase()) !== index);
  if (repeated !== undefined) return `Two columns are named "${repeated}".`;
  if (names.length === 0) return 'A table needs at least one column.';
  const unknown = key.find((each) => !names.includes(each));
  return unknown === undefined ? undefined : `The key "${unknown}" is not one of the columns.`;
}
