import { columnTitle, proposeColumnTypes, settleColumns, type SettledColumn } from '#client';
import {
  findNameProblem,
  unmappedRequired,
  updatesRows,
  usesKey,
  type FileOptions,
  type NewTable,
  type SheetPlan,
  type ValueType,
} from '#protocol';
import type { SheetDraft } from './draft-state.js';
import { coveredKeys, writeOptionsOf } from './write-options.js';

export interface ColumnReview extends Partial<SettledColumn> {
  /** What its cells will be read as. Missing if it is left out, or not yet known. */
  type?: ValueType;
}

export type Readiness =
  | { status: 'left_out' }
  | { status: 'reading' }
  | { status: 'blocked'; reason: string }
  | { status: 'ready'; plan: SheetPlan; newTable?: NewTable };

export interface SheetReview {
  columns: ColumnReview[];
  readiness: Readiness;
}

/** Works out, from a sheet's choices and survey, how each column will be read and what is still open. */
export function reviewSheet(
  sheet: SheetDraft,
  fileReading: FileOptions,
  takenNames: readonly string[],
): SheetReview {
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
  const fields = columns.flatMap(({ field }, position) => {
    const type = types[position];
    return field !== undefined && type ? [{ name: field, type }] : [];
  });
  const settled = surveyed ? settleColumns(surveyed, fields) : [];
  const reviews = types.map((type, position) => ({ ...settled[position], type }));

  const key = columns.flatMap(({ field, isKey }) => (isKey && field !== undefined ? field : []));
  const newTable =
    target.kind === 'new' && survey ? { name: target.name, columns: fields, key } : undefined;
  const reason =
    sheet.problem ??
    (newTable && findNameProblem(newTable, takenNames)) ??
    findOpenChoice(sheet, settled);
  if (reason !== undefined) return { columns: reviews, readiness: { status: 'blocked', reason } };
  if (!survey) return { columns: reviews, readiness: { status: 'reading' } };

  const importer = target.kind === 'new' ? target.name : target.importer.name;
  const writing = target.kind === 'importer' ? writeOptionsOf(sheet, target.importer) : {};
  const plan = {
    ...writing,
    name: sheet.name,
    importer,
    columns: settled.map((column) => column.plan),
    reading,
    expectedRows: survey.rows,
  };
  return { columns: reviews, readiness: { status: 'ready', plan, newTable } };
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
    const missing = updatesRows(mode)
      ? []
      : unmappedRequired(
          fields,
          columns.map(({ field }) => field),
        );
    if (missing.length > 0)
      return `Choose a column for ${missing.map(({ label }) => label).join(', ')}.`;
  }
  if (columns.every(({ field }) => field === undefined))
    return 'Choose a field for at least one column.';
  const doubtful = settled.flatMap(({ doubt, plan }, position) =>
    doubt ? columnTitle(plan.header, position) : [],
  );
  return doubtful.length > 0 ? `Say how to read ${doubtful.join(', ')}.` : undefined;
}
