import {
  checkPlan,
  chooseForImporter,
  chooseForNewTable,
  formatRows,
  planSheet,
  refuseUnclear,
  withRetries,
  type Connection,
  type OpenSheet,
  type PlannedSheet,
  type SheetSurvey,
} from '#client';
import type { Message, MessageKey } from '#messages';
import {
  detailsOf,
  findNameProblem,
  hasErrorCode,
  KeyedError,
  RowgateError,
  usesKey,
  type ErrorCode,
  type ImportPlan,
  type NewTable,
  type RunKind,
  type WriteOptions,
} from '#protocol';
import { describeType } from '#values';
import { UsageError } from '../common/exit-codes.js';
import { mappingLines } from '../output/mapping-report.js';
import { doubtLines, findingLines } from '../output/reading-report.js';
import { say } from '../output/terminal.js';
import { FLAGS } from './open-chosen.js';

export interface PlanOptions extends WriteOptions, RunKind {
  createTable?: boolean;
}

export interface SurveyedSheet extends OpenSheet {
  survey: SheetSurvey;
}

/** Settles all that can be refused before a row is written, and says what was settled. */
export async function planImport(
  connection: Connection,
  sheets: readonly SurveyedSheet[],
  options: PlanOptions,
): Promise<ImportPlan> {
  const { dryRun, background, atomic, createTable: isNew } = options;
  if (isNew && dryRun)
    throw new UsageError(
      "A dry run changes nothing, so it can't create a table. Leave one of the two out.",
    );
  if (isNew && !options.key && usesKey(options.mode ?? 'create'))
    throw new UsageError(`A new table needs --key for the mode ${options.mode ?? ''}.`);
  const planned: PlannedSheet[] = [];
  for (const sheet of sheets) planned.push(await planAndReport(connection, sheet, options));
  const doubts = planned.flatMap(doubtLines);
  if (doubts.length > 0) {
    for (const line of doubts) say(line);
    throw new RowgateError(
      'unreadable_file',
      'Nothing was imported, since the file can be read in more than one way.',
    );
  }

  const newTables = planned.flatMap(({ newTable }) => newTable ?? []);
  await assertCreatable(connection, newTables);
  for (const table of newTables) await createTable(connection, table);
  return confirmPlan(connection, {
    sheets: planned.map(({ plan }) => plan),
    dryRun,
    background,
    atomic,
  });
}

async function planAndReport(
  connection: Connection,
  sheet: SurveyedSheet,
  options: PlanOptions,
): Promise<PlannedSheet> {
  const { importer, survey } = sheet;
  const { name } = sheet.sheet;
  if (importer === undefined)
    throw new UsageError(`Say where "${name}" goes, with --to or --sheet NAME=IMPORTER.`);
  if (sheet.columns.length === 0) throw new RowgateError('unreadable_file', `${name} is empty.`);

  if (options.createTable && sheet.fixed.length > 0)
    throw new UsageError(
      'A new table has only the columns of its file, so it takes no fixed values.',
    );

  const matched = options.createTable
    ? { choices: chooseForNewTable(importer, sheet, survey, options), matches: [] }
    : await chooseForImporter(withRetries(connection), importer, sheet, options);
  const planned = planSheet(matched.choices, survey);
  refuseUnclear(matched, planned, FLAGS);
  for (const line of [
    ...mappingLines(name, planned, matched.matches),
    ...findingLines(planned, survey),
  ])
    say(line);
  return planned;
}

/** Asked of all before any is made, so that a refusal leaves no table behind. */
async function assertCreatable(connection: Connection, tables: readonly NewTable[]): Promise<void> {
  if (tables.length === 0) return;
  const taken = (await withRetries(connection).request('importers', {})).flatMap(
    ({ name, table }) => [name, table],
  );
  for (const table of tables) {
    const problem = findNameProblem(table, taken);
    if (problem) throw new KeyedError('bad_table', problem);
    taken.push(table.name);
  }
}

async function createTable(connection: Connection, table: NewTable): Promise<void> {
  let tries = 0;
  await connection.persistently(async () => {
    // The name was free before, so a table that has it now was made by a try whose answer was lost.
    const importers = tries++ > 0 ? await connection.request('importers', {}) : [];
    if (!importers.some(({ name }) => name === table.name))
      await connection.request('createTable', table);
  });
  say(`Created table ${table.name}:`);
  for (const { name, type } of table.columns) say(`  ${name}: ${describeType(type)}`);
}

async function confirmPlan(connection: Connection, draft: ImportPlan): Promise<ImportPlan> {
  const { plan, previews } = await checkPlan(withRetries(connection), draft).catch(
    (error: unknown) => {
      if (!hasErrorCode(error, 'bad_mapping', 'bad_mode')) throw error;
      const { i18n } = detailsOf(error);
      throw new RowgateError(
        error.code,
        [error.message, adviceFor(error.code, i18n)].join(' ').trim(),
      );
    },
  );
  for (const [index, { importer, mode }] of plan.sheets.entries()) {
    const { key, removes, noUndo, blindSpot } = previews[index] ?? {};
    if (key) say(`${importer}: ${mode ?? ''}, matching rows by ${key.join(', ')}.`);
    if (removes !== undefined) say(`${importer}: replacing all of its ${formatRows(removes)}.`);
    if (plan.dryRun && blindSpot !== undefined) say(blindSpot);
    if (!plan.dryRun && noUndo !== undefined) say(`This import can't be undone. ${noUndo}`);
  }
  return plan;
}

function adviceFor(code: ErrorCode, i18n: Message | undefined): string {
  if (code === 'bad_mapping')
    return 'Choose columns with --map HEADER=FIELD, or another header with --header-row.';
  return i18n?.key === ('key.severalFit' satisfies MessageKey) ? 'Choose one with --key.' : '';
}
