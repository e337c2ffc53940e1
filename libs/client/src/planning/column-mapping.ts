import { normalizeName } from '#matching';
import { RowgateError } from '#protocol';

/** For each column that the person has decided, by position: its field, or null to leave it out. */
export type FieldChoices = Map<number, string | null>;

/** Whether the person named the column as `#3`, which says nothing of what its header means. */
export function isByPosition(name: string, position: number): boolean {
  return name === `#${position + 1}`;
}

/** Finds a column by its header, or by `#3`. */
export function findColumn(header: readonly string[], name: string): number | undefined {
  const positionsWhere = (test: (text: string, position: number) => boolean): number[] =>
    header.flatMap((text, position) => (test(text, position) ? [position] : []));
  const loose = name.startsWith('#') ? '' : normalizeName(name);
  const candidates = [
    positionsWhere((_, position) => isByPosition(name, position)),
    positionsWhere((text) => text === name),
    positionsWhere((text) => loose !== '' && normalizeName(text) === loose),
  ];
  const [position, rival] = candidates.find((found) => found.length > 0) ?? [];
  if (position === undefined || rival === undefined) return position;
  throw new RowgateError(
    'bad_mapping',
    `More than one column is called "${name}". Name one by position: '#${position + 1}' or '#${rival + 1}'.`,
  );
}

export function noSuchColumn(name: string, header: readonly string[]): RowgateError {
  return new RowgateError(
    'bad_mapping',
    `The file has no column "${name}". Its columns are: ${header.join(', ')}.`,
  );
}
