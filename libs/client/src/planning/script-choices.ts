// Turns what flags, options and a settings file say about a sheet into choices for the planner.
import { findField, safeColumnNames, type ColumnMatch } from '#matching';
import { msg } from '#messages';
import { freeFields, KeyedError, RowgateError, type WriteOptions } from '#protocol';
import type { Connection } from '../connection/connection.js';
import type { Spelling } from './choices.js';
import { findImporter } from './choose-layout.js';
import { assertPlainNumbers, resolveFixedValues } from './fixed-values.js';
import { matchSheet, SAMPLE_ROWS } from './match-sheet.js';
import type { OpenSheet } from './open-sheets.js';
import type { PlannedSheet } from './plan-sheet.js';
import { firstRows } from './read-planned.js';
import { recallMapping } from './saved-mapping.js';
import type { ImporterTarget, SheetChoices } from './sheet-choices.js';
import type { SheetSurvey } from './survey.js';

export interface MatchedSheet {
  choices: SheetChoices;
  /** How each column came by its field, by position. */
  matches: ColumnMatch[];
}

/** Applies what was said, and matches the remaining columns to the remaining fields. */
export async function chooseForImporter(
  connection: Pick<Connection, 'request'>,
  name: string,
  sheet: OpenSheet,
  writing: WriteOptions,
): Promise<MatchedSheet> {
  const importer = await findImporter(connection, name);
  if (!importer)
    throw new RowgateError('unknown_importer', `There is no importer or table "${name}".`);
  const fixed = resolveFixedValues(sheet.fixed, importer.fields);
  const target: ImporterTarget = {
    kind: 'importer',
    importer,
    saved: await recallMapping(connection, importer),
  };

  const free = freeFields(
    importer.fields,
    fixed.map(({ field }) => field),
  );
  // A name that is no field's stays as it is, for the server to refuse.
  const resolve = (written: string | null): string | null =>
    written && (findField(written, free) ?? written);
  const chosen = new Map([...sheet.choices].map(([position, field]) => [position, resolve(field)]));
  const { table } = sheet;
  const sample = {
    header: table.header,
    reading: table.reading,
    isFailedRows: table.isFailedRows,
    rows: await firstRows(table, SAMPLE_ROWS),
  };
  const matches = matchSheet(sample, target, { face: 'script', chosen, fixed });
  const columns = sheet.columns.map((column, position) => ({
    ...column,
    field: chosen.get(position) ?? matches[position]?.sure?.field,
    isChosen: chosen.has(position),
  }));
  return { choices: { ...commonChoices(sheet, writing), target, columns, fixed }, matches };
}

/** Here a chosen field names a new column. One with neither a header nor a value is left out. */
export function chooseForNewTable(
  name: string,
  sheet: OpenSheet,
  survey: SheetSurvey,
  writing: WriteOptions,
): SheetChoices {
  const names = safeColumnNames(sheet.table.header);
  const columns = sheet.columns.map((column, position) => {
    const isEmpty = column.header === '' && survey.columns[position]?.filled === 0;
    const proposed = isEmpty ? undefined : names[position];
    const chosen = sheet.choices.get(position);
    if (chosen === undefined) return { ...column, field: proposed };
    if (chosen === null) return { ...column, field: undefined };
    // Even if it was chosen by position: nothing else leads from the header to its new name.
    return { ...column, field: chosen, confirmed: chosen === proposed ? column.confirmed : true };
  });
  const key = writing.key?.map(
    (part) => columns.find(({ header }) => header === part)?.field ?? part,
  );
  return { ...commonChoices(sheet, writing), target: { kind: 'new', name }, columns, key };
}

/** Refuses what a script can't be asked, and the server would not notice. */
export function refuseUnclear(
  { choices: { target, columns, fixed = [] }, matches }: MatchedSheet,
  planned: PlannedSheet,
  spelling: Spelling,
): void {
  if (target.kind !== 'importer') return;
  const { name, fields, unusable } = target.importer;
  const { questions } = planned;
  if (questions.some(({ kind }) => kind === 'failedRows'))
    throw new KeyedError('bad_mode', msg('failedRows.noReplace'));
  assertPlainNumbers(planned.plan, fields);
  if (unusable === undefined && questions.some(({ kind }) => kind === 'mode'))
    throw new RowgateError(
      'bad_mode',
      `${name} allows only the mode replace, which removes its rows. Ask for that with ${spelling.replace}.`,
    );

  // Leaving out two columns because both have a field's name would lose values that were surely wanted.
  const free = freeFields(
    fields,
    fixed.map(({ field }) => field),
  );
  const claims = columns.map(({ header, field }, position) => {
    const offered = field === undefined ? matches[position]?.offers[0]?.field : undefined;
    return offered !== undefined && findField(header, free) === offered ? offered : undefined;
  });
  const first = claims.findIndex(
    (field, position) => field !== undefined && claims.lastIndexOf(field) > position,
  );
  const field = claims[first];
  if (field === undefined) return;
  throw new RowgateError(
    'bad_mapping',
    `Columns ${first + 1} and ${claims.lastIndexOf(field) + 1} could both be ${field}. Choose one, as in ${spelling.map(`#${first + 1}`, field)}.`,
  );
}

function commonChoices(
  { sheet, settings, reading, table: { doubt } }: OpenSheet,
  {
    mode = settings.mode,
    key = settings.key,
    blank = settings.blank,
    allowEmpty = settings.allowEmpty,
    withoutUndo = settings.withoutUndo,
  }: WriteOptions,
): Omit<SheetChoices, 'target' | 'columns'> {
  const writing = { mode, key, blank, allowEmpty, withoutUndo };
  return { face: 'script', name: sheet.name, reading, doubt, ...writing };
}
