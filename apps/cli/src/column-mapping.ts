import { matchColumns, normalizeName } from '#matching';
import { RowgateError, type ColumnPlan, type FieldInfo } from '#protocol';
import { UsageError } from './exit-codes.js';

/** Applies each `--map`, and matches the remaining columns to the remaining fields by name. */
export function mapColumns(
  header: readonly string[],
  fields: readonly FieldInfo[],
  choices: readonly string[],
): ColumnPlan[] {
  const chosen = new Map(choices.map((choice) => parseChoice(choice, header, fields)));
  const taken = new Set(chosen.values());
  const matched = matchColumns(
    header.map((text, position) => (chosen.has(position) ? '' : text)),
    fields.filter(({ name }) => !taken.has(name)),
  );
  return header.map((text, position) => ({
    header: text,
    field: chosen.has(position) ? chosen.get(position) : matched[position]?.field,
  }));
}

function parseChoice(
  choice: string,
  header: readonly string[],
  fields: readonly FieldInfo[],
): [position: number, field: string | undefined] {
  const equals = choice.lastIndexOf('=');
  if (equals === -1) throw new UsageError(`--map needs HEADER=FIELD, not "${choice}".`);
  const position = findPosition(choice.slice(0, equals).trim(), header);
  const name = choice.slice(equals + 1).trim();
  if (name === '') return [position, undefined];

  const [match] = matchColumns([name], fields);
  return [position, match?.field ?? name];
}

function findPosition(name: string, header: readonly string[]): number {
  const positionsWhere = (test: (text: string, position: number) => boolean): number[] =>
    header.flatMap((text, position) => (test(text, position) ? [position] : []));
  const candidates = [
    positionsWhere((_, position) => name === `#${position + 1}`),
    positionsWhere((text) => text === name),
    positionsWhere((text) => !name.startsWith('#') && normalizeName(text) === normalizeName(name)),
  ];
  const [position, rival] = candidates.find((found) => found.length > 0) ?? [];

  if (position === undefined) {
    throw new RowgateError(
      'bad_mapping',
      `The file has no column "${name}". Its columns are: ${header.join(', ')}.`,
    );
  }
  if (rival !== undefined) {
    throw new RowgateError(
      'bad_mapping',
      `More than one column is called "${name}". Name one by position: '#${position + 1}' or '#${rival + 1}'.`,
    );
  }
  return position;
}
