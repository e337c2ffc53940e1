import { columnTitle, proposeColumnTypes, settleColumns, type SettledColumn } from '#client';
import {
  findNameProblem,
  givenFields,
  unmappedRequired,
  updatesRows,
  usesKey,
  type ColumnPlan,
  type FieldInfo,
  type FileOptions,
  type NewTable,
  type ValueType,
} from '#protocol';
import type { SheetDraft } from './draft-state.js';
import { countEdits } from './edits.js';
import { findFixedProblem, fixedValuesOf } from './fixed-values.js';
import type { ReviewedSheet } from './review-types.js';
import { memoryForFailedRows, valueMappingOf } from './value-mapping.js';
import { coveredKeys, writeOptionsOf } from './write-options.js';

export interface ColumnOutcome extends Partial<SettledColumn> {
  /** What its cells will be read as. Missing if it is left out, or not yet known. */
  type?: ValueType;
  field?: FieldInfo;
}

export type Readiness =
  | { status: 'left_out' }
  | { status: 'reading' }
  | { status: 'blocked'; reason: string }
  | ({ status: 'ready'; newTable?: NewTable } & ReviewedSheet);

export interface SheetOutcome {
  columns: ColumnOutcome[];
  readiness: Readiness;
}

/** Works out, from a sheet's choices and survey, how each column will be read and what is still open. */
export function settleSheet(
  sheet: SheetDraft,
  fileReading: FileOptions,
  takenNames: readonly string[],
): SheetOutcome {
  const { target, survey, view } = sheet;
  if (target.kind === 'none') return { columns: [], readiness: { status: 'left_out' } };

  const columns = sheet.columns.map((column) => ({
    ...column,
    conventions: { ...sheet.conventions, ...column.conventions },
  }));
  const reading = { ...fileReading, ...view?.reading };
  const surveyed = survey && { columns, survey, reading };
  const proposed = target.kind === 'new' && surveyed ? proposeColumnTypes(surveyed) : [];
  const types = columns.map(({ field, type }, position) => {
    if (field === undefined) return undefined;
    return target.kind === 'new'
      ? (type ?? proposed[position])
      : target.importer.fields.find(({ name }) => name === field)?.type;
  });
  const typed = columns.flatMap(({ field }, position) => {
    const type = types[position];
    return field !== undefined && type ? [{ name: field, type }] : [];
  });
  const key = columns.flatMap(({ field, isKey }) => (isKey && field !== undefined ? field : []));
  const fields =
    target.kind === 'importer'
      ? target.importer.fields
      : typed.map(({ name, type }) => {
          const isKey = key.includes(name);
          return { name, type, label: name, aliases: [], required: isKey, unique: isKey };
        });
  const fieldAt = (position: number): FieldInfo | undefined =>
    fields.find(({ name }) => name === columns[position]?.field);
  const settled = (surveyed ? settleColumns(surveyed, typed) : []).map((column, position) => ({
    ...column,
    plan: { ...column.plan, ...choicesFor(sheet, position, fieldAt(position)) },
  }));
  const outcomes = types.map((type, position) => ({
    ...settled[position],
    type,
    field: fieldAt(position),
  }));

  const newTable =
    target.kind === 'new' && survey ? { name: target.name, columns: typed, key } : undefined;
  const reason =
    sheet.problem ??
    (newTable && findNameProblem(newTable, takenNames)) ??
    findOpenChoice(sheet, settled);
  if (reason !== undefined) return { columns: outcomes, readiness: { status: 'blocked', reason } };
  if (!survey) return { columns: outcomes, readiness: { status: 'reading' } };

  const importer = target.kind === 'new' ? target.name : target.importer.name;
  const writing = target.kind === 'importer' ? writeOptionsOf(sheet, target.importer) : {};
  const plan = {
    ...writing,
    name: sheet.name,
    importer,
    columns: settled.map((column) => column.plan),
    fixed: fixedValuesOf(sheet),
    edits: countEdits(sheet.edits) > 0 ? sheet.edits : undefined,
    reading,
    expectedRows: survey.rows,
  };
  return {
    columns: outcomes,
    readiness: { status: 'ready', plan, fields, newTable, isNew: target.kind === 'new' },
  };
}

function choicesFor(
  { target, columns, survey }: SheetDraft,
  position: number,
  field: FieldInfo | undefined,
): Pick<ColumnPlan, 'values' | 'confirmed'> {
  const column = columns[position];
  if (target.kind !== 'importer' || !column) return {};
  const distinct = survey?.distinct?.[position] ?? [];
  const memory = survey?.isFailedRows ? memoryForFailedRows(target.memory) : target.memory;
  const values = field ? valueMappingOf(column, field, memory, distinct) : [];
  return { confirmed: column.confirmed, values: values.length > 0 ? values : undefined };
}

function findOpenChoice(sheet: SheetDraft, settled: readonly SettledColumn[]): string | undefined {
  const { target, columns } = sheet;
  if (target.kind === 'importer') {
    const { unusable, fields } = target.importer;
    if (unusable !== undefined) return unusable;
    const { mode = 'create', key } = writeOptionsOf(sheet, target.importer);
    if (usesKey(mode) && !key) {
      return coveredKeys(sheet, target.importer).length > 0
        ? 'Choose what to match rows by.'
        : 'To match rows, the file needs a column for a unique field.';
    }
    const fixed = fixedValuesOf(sheet);
    const [badValue] = fields.flatMap((field) => {
      const value = fixed.find((each) => each.field === field.name)?.value;
      return findFixedProblem(field, value ?? '') ?? [];
    });
    if (badValue !== undefined) return badValue;
    const missing = updatesRows(mode)
      ? []
      : unmappedRequired(fields, givenFields({ columns, fixed }));
    if (missing.length > 0)
      return `Choose a column or a fixed value for ${missing.map(({ label }) => label).join(', ')}.`;
  }
  if (columns.every(({ field }) => field === undefined))
    return 'Choose a field for at least one column.';
  const doubtful = settled.flatMap(({ doubt, plan }, position) =>
    doubt ? columnTitle(plan.header, position) : [],
  );
  return doubtful.length > 0 ? `Say how to read ${doubtful.join(', ')}.` : undefined;
}
