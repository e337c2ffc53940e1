import {
  type ColumnPlan,
  type FieldInfo,
  freeFields,
  givenFields,
  type ImporterInfo,
  type NewTable,
  type Replacement,
  type SheetPlan,
  unmappedRequired,
  updatesRows,
  usesKey,
} from '#protocol';
import { type Doubt, settleConventions, type Settled } from '#values';
import { countEdits } from '../review/edits.js';
import { askOfLayout, type LayoutQuestion } from './choose-layout.js';
import { fieldsOf, proposeTable } from './new-table.js';
import { withNotedWriting } from './noted-writing.js';
import type { SheetChoices } from './sheet-choices.js';
import { fileFacts, type SheetSurvey } from './survey.js';
import { valueMappingOf } from './value-mapping.js';
import { coveredKeys, isCreateOnly, writeOptionsOf } from './write-options.js';

/** What must be settled before a plan may start. */
type OpenQuestion =
  | ({ kind: 'layout' } & LayoutQuestion)
  | { kind: 'cutOff'; row: number }
  | { kind: 'failedRows' }
  | { kind: 'mode' }
  | { kind: 'key'; candidates: string[][] }
  | { kind: 'keyColumns'; fields: FieldInfo[] }
  | { kind: 'missingFields'; fields: FieldInfo[] }
  | { kind: 'noColumns' }
  | { kind: 'noRows' }
  | { kind: 'doubt'; position: number; doubt: Doubt };

export interface PlannedColumn extends Partial<Settled> {
  plan: ColumnPlan;
  /** Missing if it is left out, or is a new column whose type is not known yet. */
  field?: FieldInfo;
  /** Those of its value mappings that come from earlier imports. */
  saved: Replacement[];
}

export interface PlannedSheet {
  plan: SheetPlan;
  columns: PlannedColumn[];
  /** The importer's, or those that the new table will have. */
  fields: FieldInfo[];
  /** To be created before the plan starts. */
  newTable?: NewTable;
  /** The most pressing is first. */
  questions: OpenQuestion[];
}

/**
 * The one planner, for every face. It asks nothing of a file or a server. Without a survey the plan
 * is only good to show: its conventions and new columns are not settled.
 */
export function planSheet(choices: SheetChoices, survey: SheetSurvey | undefined): PlannedSheet {
  const { name, target, reading, fixed = [], edits } = choices;
  const newTable =
    target.kind === 'new' && survey ? proposeTable(target.name, choices, survey) : undefined;
  const fields = target.kind === 'importer' ? target.importer.fields : fieldsOf(newTable);

  // A new table's only key is its own, so the server needs no name for it.
  const writing =
    target.kind === 'importer'
      ? writeOptionsOf(withNotedWriting(choices, target.importer, survey), target.importer)
      : { mode: choices.mode, blank: choices.blank, allowEmpty: choices.allowEmpty };
  const columns = planColumns({ ...choices, ...writing }, fields, survey);
  const plan: SheetPlan = {
    name,
    importer: target.kind === 'importer' ? target.importer.name : target.name,
    ...writing,
    columns: columns.map((column) => column.plan),
    fixed: fixed.length > 0 ? fixed : undefined,
    edits: edits && countEdits(edits) > 0 ? edits : undefined,
    reading,
    expectedRows: survey?.rows,
    cutOffAt: survey?.flagged.find(({ flag }) => flag === 'cut_off')?.rows[0]?.number,
    fromFailedRows: survey?.isFailedRows,
  };
  const layout = askOfLayout(choices.doubt, target.kind === 'new');
  const replacesByFew =
    plan.mode === 'replace' && plan.fromFailedRows && choices.face !== 'delivery';
  const questions: OpenQuestion[] = [
    ...(replacesByFew ? [{ kind: 'failedRows' as const }] : []),
    ...(layout ? [{ kind: 'layout' as const, ...layout }] : []),
    ...(target.kind === 'importer' ? askOfImporter(plan, target.importer) : []),
    ...askOfColumns(columns),
  ];
  return { plan, columns, fields, newTable, questions };
}

function planColumns(
  { target, columns, reading, mode, key }: SheetChoices,
  fields: readonly FieldInfo[],
  survey: SheetSurvey | undefined,
): PlannedColumn[] {
  const columnFields = columns.map(({ field }) => fields.find(({ name }) => name === field));
  const known = survey?.columns.map((evidence, position) => ({
    evidence,
    type: columnFields[position]?.type,
    chosen: columns[position]?.conventions,
  }));
  const facts = survey && fileFacts(reading, survey, target.kind === 'new');
  const settled = known && facts ? settleConventions(known, facts) : [];
  const savedValues = target.kind === 'importer' ? target.saved.values : [];

  return columns.map((column, position) => {
    const { header, field, confirmed } = column;
    const { conventions = {} } = settled[position] ?? {};
    const { values, saved } = valueMappingOf(column, savedValues, {
      distinct: survey?.distinct?.[position],
      isFailedRows: survey?.isFailedRows,
    });
    const hasConventions = field !== undefined && Object.keys(conventions).length > 0;
    const plan = {
      header,
      field,
      conventions: hasConventions ? conventions : undefined,
      values: values.length > 0 ? values : undefined,
      confirmed,
      createOnly: isCreateOnly(column, columnFields[position], { mode, key }) ? true : undefined,
    };
    return { ...settled[position], plan, field: columnFields[position], saved };
  });
}

function askOfImporter(plan: SheetPlan, importer: ImporterInfo): OpenQuestion[] {
  const { mode, key } = plan;
  if (mode === undefined) return [{ kind: 'mode' }];
  const given = givenFields(plan);
  const questions: OpenQuestion[] = [];
  if (mode === 'replace' && plan.expectedRows === 0 && !plan.allowEmpty)
    questions.push({ kind: 'noRows' });
  if (mode === 'replace' && plan.cutOffAt !== undefined)
    questions.push({ kind: 'cutOff', row: plan.cutOffAt });
  if (usesKey(mode) && !key) questions.push(askOfKey(importer, given));
  // An update needs only the fields that it changes.
  const fields = updatesRows(mode) ? [] : unmappedRequired(importer.fields, given);
  if (fields.length > 0) questions.push({ kind: 'missingFields', fields });
  return questions;
}

function askOfKey(importer: ImporterInfo, given: string[]): OpenQuestion {
  const { enforceKey, key } = importer;
  if (!enforceKey || !key) return { kind: 'key', candidates: coveredKeys(importer, given) };
  const fields = freeFields(importer.fields, given).filter(({ name }) => key.includes(name));
  return { kind: 'keyColumns', fields };
}

function askOfColumns(columns: readonly PlannedColumn[]): OpenQuestion[] {
  if (columns.every(({ plan }) => plan.field === undefined)) return [{ kind: 'noColumns' }];
  return columns.flatMap(({ doubt }, position) =>
    doubt ? { kind: 'doubt', position, doubt } : [],
  );
}
