import {
  columnTitle,
  coveredKeys,
  isSameKey,
  newTableCheckOf,
  planSheet,
  type Face,
  type NewTableCheck,
  type PlannedColumn,
  type PlannedSheet,
  type SheetChoices,
} from '#client';
import { list, msg, render } from '#messages';
import {
  findNameProblem,
  givenFields,
  usesKey,
  type FileOptions,
  type ImporterInfo,
  type NewTable,
  type SheetPlan,
  type WriteOptions,
} from '#protocol';
import { whyUnusable } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import type { SheetDraft, Target } from './draft-state.js';
import { fixedValuesOf } from './fixed-values.js';
import type { ReviewedSheet } from './review-types.js';

export type Readiness =
  | { status: 'left_out' }
  | { status: 'reading' }
  | { status: 'blocked'; reason: string }
  | ({ status: 'ready'; newTable?: NewTable; check?: NewTableCheck } & ReviewedSheet);

/** What the planner makes of a sheet's draft, and whether it can be imported so. */
export interface SheetOutcome {
  /** Missing for a sheet that is left out. */
  plan?: SheetPlan;
  columns: PlannedColumn[];
  readiness: Readiness;
}

interface Context {
  face: Face;
  fileReading: FileOptions;
  importers: readonly ImporterInfo[];
  /** What a new table may not be called. */
  takenNames: readonly string[];
}

export function outcomeOf(sheet: SheetDraft, context: Context): SheetOutcome {
  const { target, survey } = sheet;
  if (target.kind === 'none') return { columns: [], readiness: { status: 'left_out' } };
  const choices = choicesOf(sheet, target, context);
  const planned = planSheet(choices, survey);
  const { plan, columns, fields, newTable } = planned;

  const nameProblem = newTable && findNameProblem(newTable, context.takenNames);
  const reason =
    sheet.problem ??
    findTargetProblem(target, context) ??
    (nameProblem && render(nameProblem)) ??
    findBadFixedValue(sheet) ??
    describeQuestions(planned);
  if (reason !== undefined) return { plan, columns, readiness: { status: 'blocked', reason } };
  if (!survey) return { plan, columns, readiness: { status: 'reading' } };
  const isNew = target.kind === 'new';
  const check = isNew ? newTableCheckOf(choices, plan, survey) : undefined;
  return { plan, columns, readiness: { status: 'ready', plan, fields, newTable, check, isNew } };
}

function findTargetProblem(target: Target, { importers }: Context): string | undefined {
  if (target.kind !== 'importer') return undefined;
  const { importer, awaitsSaved } = target;
  if (!importers.some(({ name }) => name === importer.name))
    return t('sheetOutcome.importerGone', { label: importer.label });
  return awaitsSaved ? t('sheetOutcome.awaitsSaved') : whyUnusable(importer);
}

function choicesOf(
  sheet: SheetDraft,
  target: SheetChoices['target'],
  { face, fileReading }: Context,
): SheetChoices {
  const { name, view, writing, edits } = sheet;
  const fixed = fixedValuesOf(sheet).map(({ planned }) => planned);
  const columns = sheet.columns.map((column) => ({
    ...column,
    conventions: { ...sheet.conventions, ...column.conventions },
  }));
  const newKey = columns.flatMap(({ field, isKey }) => (isKey && field !== undefined ? field : []));
  const key =
    target.kind === 'new'
      ? newKey
      : keyStillChosen(writing, target.importer, givenFields({ columns, fixed }));
  return {
    ...writing,
    face,
    name,
    target,
    reading: { ...fileReading, ...view?.reading },
    doubt: view?.doubt,
    columns,
    fixed,
    edits,
    key,
  };
}

/** The page keeps a chosen key while its column is left out, or the mode has no use for it. */
function keyStillChosen(
  { mode, key }: WriteOptions,
  importer: ImporterInfo,
  given: string[],
): string[] | undefined {
  if (mode !== undefined && !usesKey(mode)) return undefined;
  return coveredKeys(importer, given).find((each) => isSameKey(each, key));
}

function findBadFixedValue(sheet: SheetDraft): string | undefined {
  for (const { field, outcome } of fixedValuesOf(sheet)) {
    if (outcome.status === 'refused') return outcome.problem;
    if (outcome.status === 'doubtful') return t('sheetOutcome.fixedDoubt', { label: field.label });
  }
  return undefined;
}

function describeQuestions({ questions, plan }: PlannedSheet): string | undefined {
  const [first] = questions;
  switch (first?.kind) {
    case undefined:
      return undefined;
    case 'layout':
      return first.text;
    case 'failedRows':
      return render(msg('failedRows.noReplace'));
    case 'cutOff':
      return t('sheetOutcome.cutOff', { row: first.row });
    case 'mode':
      return t('sheetOutcome.noMode');
    case 'key':
      return first.candidates.length > 0 ? t('sheetOutcome.noKey') : t('sheetOutcome.noKeyColumn');
    case 'keyColumns':
      return t('sheetOutcome.keyColumns', { fields: list(first.fields.map(({ label }) => label)) });
    case 'missingFields':
      return t('sheetOutcome.missingFields', {
        fields: list(first.fields.map(({ label }) => label)),
      });
    case 'noColumns':
      return t('sheetOutcome.noFields');
    case 'noRows':
      return t('sheetOutcome.noRows');
    case 'doubt': {
      const titles = questions.flatMap((each) =>
        each.kind === 'doubt'
          ? columnTitle(plan.columns[each.position]?.header, each.position)
          : [],
      );
      return t('sheetOutcome.doubt', { columns: list(titles) });
    }
  }
}
