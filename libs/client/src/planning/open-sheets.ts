import {
  RowgateError,
  type ColumnPlan,
  type Conventions,
  type FixedValue,
  type ReadOptions,
  type Replacement,
} from '#protocol';
import { openWorkbook, type FileSource, type Table, type Workbook } from '#sheets';
import type { Choices } from './choices.js';
import { chooseHeaderRow } from './choose-layout.js';
import { defaultSheet, expectedOf, namedSheets, type ChosenSheet } from './choose-sheets.js';
import { findColumn, isByPosition, noSuchColumn, type FieldChoices } from './column-mapping.js';

/** A sheet with all that the person has said about it. */
export interface OpenSheet extends ChosenSheet {
  table: Table;
  reading: ReadOptions;
  /** With the conventions that were chosen, and no fields yet. */
  columns: ColumnPlan[];
  choices: FieldChoices;
  /** With their fields named as the person wrote them. */
  fixed: FixedValue[];
}

export interface OpenFile {
  workbook: Workbook;
  sheets: OpenSheet[];
}

/** `unnamed` says which sheets to take when the person has named none. */
export async function openSheets(
  file: FileSource,
  options: Choices,
  unnamed: 'first' | 'all',
  onProgress?: (fraction: number) => void,
): Promise<OpenFile> {
  const workbook = await openAsChosen(file, options, onProgress);

  let chosen = await namedSheets(workbook, options);
  if (chosen.length === 0) {
    const plain = { importer: options.to, settings: {} };
    const taken =
      unnamed === 'all' ? workbook.sheets : [await defaultSheet(workbook, plain, options)];
    chosen = taken.map((sheet) => ({ ...plain, sheet }));
  }

  const sheets: OpenSheet[] = [];
  for (const each of chosen) sheets.push(await openSheet(workbook, each, options));

  // A choice is for whichever sheets have its column, but one of them must.
  const named = [...(options.map ?? []).map(([header]) => header), ...(options.fillDown ?? [])];
  const unknown = named.find((name) =>
    sheets.every(({ table }) => findColumn(table.header, name) === undefined),
  );
  if (unknown !== undefined)
    throw noSuchColumn(
      unknown,
      sheets.flatMap(({ table }) => table.header),
    );
  return { workbook, sheets };
}

async function openAsChosen(
  file: FileSource,
  options: Choices,
  onProgress?: (fraction: number) => void,
): Promise<Workbook> {
  const { settings, encoding = settings?.encoding, delimiter = settings?.delimiter } = options;
  const { quote = settings?.quote, escape = settings?.escape } = options;
  const dialect = { delimiter, quote, escape };
  // Settings outlive the file they were made for, and a saved code page would garble Unicode.
  if (options.encoding === undefined && encoding !== undefined && !/^utf/i.test(encoding)) {
    const detected = await openWorkbook(file, dialect, onProgress).catch(() => undefined);
    if (detected?.reading.encoding?.startsWith('utf-')) return detected;
  }
  return openWorkbook(file, { encoding, ...dialect }, onProgress);
}

async function openTable(chosen: ChosenSheet, options: Choices): Promise<Table> {
  const { sheet, settings } = chosen;
  const {
    headerRow = settings.headerRow,
    lastRow = settings.lastRow,
    skipHiddenRows = settings.skipHiddenRows,
    rowNames = settings.rowNames,
    nulls = settings.nulls,
    keepDoubtfulRows = settings.keepDoubtfulRows,
  } = options;
  const given = { headerRow, lastRow, skipHiddenRows, rowNames, nulls, keepDoubtfulRows };
  const table = await sheet.open(given);
  if (table.doubt?.option !== 'headerRow') return table;
  const better = chooseHeaderRow(table.doubt, await expectedOf(chosen, options));
  return better === undefined ? table : sheet.open({ ...given, headerRow: better });
}

async function openSheet(
  workbook: Workbook,
  chosen: ChosenSheet,
  options: Choices,
): Promise<OpenSheet> {
  const { sheet, settings } = chosen;
  const found = await openTable(chosen, options);
  const { header } = found;

  const saved = new Map<number, Conventions>();
  const mappings = new Map<number, Replacement[]>();
  const createOnly = new Map<number, boolean | undefined>();
  const choices: FieldChoices = new Map();
  const confirmed = new Map<number, boolean>();
  const choose = (name: string, position: number, field: string | null): void => {
    choices.set(position, field);
    // A script that leaves a column out must not make the dashboard do so too.
    const hasHeader = found.reading.headerRow !== 'none' && header[position] !== '';
    confirmed.set(position, field !== null && hasHeader && !isByPosition(name, position));
  };
  const inSettings: FieldChoices = new Map();
  const inMap: FieldChoices = new Map();
  const setByHand = (options.fixed ?? []).map(({ field }) => field);
  const fillDown = (options.fillDown ?? []).flatMap((name) => findColumn(header, name) ?? []);
  for (const {
    header: name,
    field,
    fillDown: fills,
    values,
    createOnly: isCreateOnly,
    ...conventions
  } of settings.columns ?? []) {
    if (field && setByHand.includes(field)) continue;
    const position = findColumn(header, name);
    if (position === undefined && field === null) continue;
    if (position === undefined) throw noSuchColumn(name, header);
    assertOnce(inSettings, position, name, field);
    saved.set(position, conventions);
    createOnly.set(position, isCreateOnly);
    if (field !== undefined) choose(name, position, field);
    if (values)
      mappings.set(
        position,
        Object.entries(values).map(([from, to]) => [from.trim(), to]),
      );
    if (fills) fillDown.push(position);
  }
  for (const [name, field] of options.map ?? []) {
    const position = findColumn(header, name);
    if (position === undefined) continue;
    assertOnce(inMap, position, name, field);
    choose(name, position, field);
    createOnly.delete(position);
  }

  const filled = fillDown.length === 0 ? found : await sheet.open({ ...found.reading, fillDown });
  const table = { ...filled, doubt: found.doubt };
  const columns = header.map((text, position) => ({
    header: text,
    conventions: { ...saved.get(position), ...conventionsIn(options) },
    values: mappings.get(position),
    confirmed: confirmed.get(position) ? true : undefined,
    createOnly: createOnly.get(position),
  }));
  const mappedByHand = (options.map ?? []).map(([, field]) => field);
  const savedFixed = Object.entries(settings.fixed ?? {}).map(([field, value]) => ({
    field,
    value,
  }));
  const fixed = [...savedFixed, ...(options.fixed ?? [])].filter(
    ({ field }) => setByHand.includes(field) || !mappedByHand.includes(field),
  );
  const reading = { ...workbook.reading, ...table.reading };
  return { ...chosen, table, reading, columns, choices, fixed };
}

/** The second choice would silently take the place of the first. */
function assertOnce(
  earlier: FieldChoices,
  position: number,
  name: string,
  field: string | null | undefined,
): void {
  if (field === undefined) return;
  const first = earlier.get(position);
  earlier.set(position, field);
  if (first === undefined || first === field) return;
  const places = [first, field].map((each) => each ?? 'nothing').join(' and to ');
  throw new RowgateError(
    'bad_mapping',
    `The column "${name}" is mapped twice: to ${places}. A column fills one field.`,
  );
}

function conventionsIn({
  dateOrder,
  decimal,
  latestYear,
  timeZone,
  round,
  serialDates,
}: Conventions): Conventions {
  const entries = Object.entries({ dateOrder, decimal, latestYear, timeZone, round, serialDates });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
