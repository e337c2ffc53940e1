import { matchColumns, normalizeName } from '#matching';
import { freeFields, RowgateError, type ColumnPlan, type FieldInfo } from '#protocol';
import { UsageError } from '../exit-codes.js';

/** For each column that the person has decided, by position: its field, or null to leave it out. */
export type FieldChoices = Map<number, string | null>;

export function splitMapChoice(choice: string): [header: string, field: string | null] {
  const equals = choice.lastIndexOf('=');
  if (equals === -1) throw new UsageError(`--map needs HEADER=FIELD, not "${choice}".`);
  return [choice.slice(0, equals).trim(), choice.slice(equals + 1).trim() || null];
}

/** Applies the person's choices, and matches the remaining columns to the remaining fields. */
export function mapColumns(
  columns: readonly ColumnPlan[],
  choices: FieldChoices,
  fields: readonly FieldInfo[],
): ColumnPlan[] {
  const chosen = new Map<number, string | undefined>();
  for (const [position, name] of choices) {
    chosen.set(
      position,
      name === null ? undefined : (matchColumns([name], fields)[0]?.field ?? name),
    );
  }
  const taken = [...chosen.values()];
  const matched = matchColumns(
    columns.map(({ header }, position) => (chosen.has(position) ? '' : header)),
    freeFields(fields, taken),
  );
  return columns.map((column, position) => ({
    ...column,
    field: chosen.has(position) ? chosen.get(position) : matched[position]?.field,
  }));
}

/** Leaving out two columns because both fit one field would lose values that were surely wanted. */
export function refuseRivals(
  columns: readonly ColumnPlan[],
  choices: FieldChoices,
  fields: readonly FieldInfo[],
): void {
  const free = freeFields(
    fields,
    columns.map(({ field }) => field),
  );
  const claims = columns.map(({ header, field }, position) =>
    field === undefined && !choices.has(position)
      ? matchColumns([header], free)[0]?.field
      : undefined,
  );
  const first = claims.findIndex(
    (field, position) => field !== undefined && claims.lastIndexOf(field) > position,
  );
  const field = claims[first];
  if (field === undefined) return;
  throw new RowgateError(
    'bad_mapping',
    `Columns ${first + 1} and ${claims.lastIndexOf(field) + 1} could both be ${field}. Choose one, as in --map '#${first + 1}=${field}'.`,
  );
}

/** Finds a column by its header, or by `#3`. */
export function findColumn(header: readonly string[], name: string): number | undefined {
  const positionsWhere = (test: (text: string, position: number) => boolean): number[] =>
    header.flatMap((text, position) => (test(text, position) ? [position] : []));
  const loose = name.startsWith('#') ? '' : normalizeName(name);
  const candidates = [
    positionsWhere((_, position) => name === `#${position + 1}`),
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
