import type { FieldInfo, NewTable, ValueType } from '#protocol';
import { proposeTypes } from '#values';
import type { SheetChoices } from './sheet-choices.js';
import { fileFacts, type SheetSurvey } from './survey.js';

/** A table's text columns get one of these lengths, which leaves room for the next file's values. */
const TEXT_LENGTHS = [20, 50, 100, 255];

/** The survey must have been made for a new table. */
export function proposeTable(
  name: string,
  { columns, reading, key = [] }: SheetChoices,
  survey: SheetSurvey,
): NewTable {
  const known = survey.columns.flatMap((evidence, position) => {
    const typeEvidence = survey.types?.[position];
    return typeEvidence ? [{ evidence, typeEvidence, chosen: columns[position]?.conventions }] : [];
  });
  const proposed = proposeTypes(known, fileFacts(reading, survey, true)).map(withRoom);
  const newColumns = columns.flatMap(({ field, type: chosen }, position) => {
    const type = chosen ?? proposed[position];
    return field !== undefined && type ? { name: field, type } : [];
  });
  return { name, columns: newColumns, key };
}

export function fieldsOf(table: NewTable | undefined): FieldInfo[] {
  return (table?.columns ?? []).map(({ name, type }) => {
    const isKey = table?.key.includes(name) ?? false;
    return { name, type, label: name, aliases: [], required: isKey, unique: isKey };
  });
}

function withRoom(type: ValueType): ValueType {
  if (type.kind !== 'text') return type;
  const longest = type.maxCharacters ?? 0;
  return { kind: 'text', maxCharacters: TEXT_LENGTHS.find((length) => length >= longest) };
}
