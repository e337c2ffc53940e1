import type { FieldInfo, NewTable, SheetPlan, ValueType } from '#protocol';
import { proposeTypes } from '#values';
import type { NewTableCheck } from './check-new-table.js';
import type { SheetChoices } from './sheet-choices.js';
import { fileFacts, type SheetSurvey } from './survey.js';

/** A table's text columns get one of these lengths, which leaves room for the next file's values. */
const TEXT_LENGTHS = [20, 50, 100, 255];

/** The survey must have been made for a new table. */
export function proposeTable(name: string, choices: SheetChoices, survey: SheetSurvey): NewTable {
  const { columns, key = [] } = choices;
  const proposed = proposeColumnTypes(choices, survey);
  const newColumns = columns.flatMap(({ field, type: chosen }, position) => {
    const type = chosen ?? proposed[position];
    return field !== undefined && type ? { name: field, type } : [];
  });
  return { name, columns: newColumns, key };
}

/** Gives nothing unless a key has been chosen, or a type that could change a value. */
export function newTableCheckOf(
  choices: SheetChoices,
  { columns, reading, edits }: SheetPlan,
  survey: SheetSurvey,
): NewTableCheck | undefined {
  const proposedTypes = proposeColumnTypes(choices, survey);
  const check: NewTableCheck = { reading, edits, retyped: [], key: [] };
  for (const [position, { field, type: chosen }] of choices.columns.entries()) {
    const proposed = proposedTypes[position];
    if (field === undefined || !proposed) continue;
    const { conventions } = columns[position] ?? {};
    const column = { position, type: chosen ?? proposed, conventions };
    if (chosen && chosen.kind !== 'text') check.retyped.push({ ...column, proposed });
    if (choices.key?.includes(field)) check.key.push(column);
  }
  return check.retyped.length + check.key.length > 0 ? check : undefined;
}

function proposeColumnTypes({ columns, reading }: SheetChoices, survey: SheetSurvey): ValueType[] {
  const known = survey.columns.flatMap((evidence, position) => {
    const typeEvidence = survey.types?.[position];
    return typeEvidence ? [{ evidence, typeEvidence, chosen: columns[position]?.conventions }] : [];
  });
  return proposeTypes(known, fileFacts(reading, survey, true)).map(withRoom);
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
