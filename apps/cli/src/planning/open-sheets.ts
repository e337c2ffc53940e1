import type { ColumnPlan, Conventions, ReadOptions } from '#protocol';
import { openWorkbook, type FileSource, type Table, type Workbook } from '#sheets';
import { firstSheetWithData, namedSheets, type ChosenSheet } from './choose-sheets.js';
import { findColumn, noSuchColumn, splitMapChoice, type FieldChoices } from './column-mapping.js';
import type { ReadingOptions } from './reading-options.js';
import type { Settings } from './settings-file.js';

/** A sheet with all that the person has said about it. A flag wins over the settings file. */
export interface OpenSheet extends ChosenSheet {
  table: Table;
  reading: ReadOptions;
  /** With the conventions that were chosen, and no fields yet. */
  columns: ColumnPlan[];
  choices: FieldChoices;
}

export interface OpenFile {
  workbook: Workbook;
  sheets: OpenSheet[];
}

/** `unnamed` says which sheets to take when the person has named none. */
export async function openSheets(
  file: FileSource,
  options: ReadingOptions,
  unnamed: 'first' | 'all',
  onProgress?: (fraction: number) => void,
): Promise<OpenFile> {
  const settings = await loadSettings(options.settings);
  const { encoding = settings.encoding, delimiter = settings.delimiter } = options;
  const workbook = await openWorkbook(file, { encoding, delimiter }, onProgress);

  let chosen = await namedSheets(workbook, options, settings);
  if (chosen.length === 0) {
    const taken = unnamed === 'all' ? workbook.sheets : [await firstSheetWithData(workbook)];
    chosen = taken.map((sheet) => ({ sheet, importer: options.to, settings: {} }));
  }

  const sheets: OpenSheet[] = [];
  for (const each of chosen) sheets.push(await openSheet(workbook, each, options));

  // A flag is for whichever sheets have its column, but one of them must.
  const flagged = [
    ...(options.map ?? []).map((choice) => splitMapChoice(choice)[0]),
    ...(options.fillDown ?? []),
  ];
  const unknown = flagged.find((name) =>
    sheets.every(({ table }) => findColumn(table.header, name) === undefined),
  );
  if (unknown !== undefined)
    throw noSuchColumn(
      unknown,
      sheets.flatMap(({ table }) => table.header),
    );
  return { workbook, sheets };
}

async function loadSettings(path: string | undefined): Promise<Settings> {
  return path === undefined ? {} : (await import('./settings-file.js')).readSettingsFile(path);
}

async function openSheet(
  workbook: Workbook,
  chosen: ChosenSheet,
  options: ReadingOptions,
): Promise<OpenSheet> {
  const { sheet, settings } = chosen;
  const {
    headerRow = settings.headerRow,
    lastRow = settings.lastRow,
    skipHiddenRows = settings.skipHiddenRows,
  } = options;
  const found = await sheet.open({ headerRow, lastRow, skipHiddenRows });
  const { header } = found;

  const saved = new Map<number, Conventions>();
  const choices: FieldChoices = new Map();
  const fillDown = (options.fillDown ?? []).flatMap((name) => findColumn(header, name) ?? []);
  for (const { header: name, field, fillDown: fills, ...conventions } of settings.columns ?? []) {
    const position = findColumn(header, name);
    if (position === undefined && field === null) continue;
    if (position === undefined) throw noSuchColumn(name, header);
    saved.set(position, conventions);
    if (field !== undefined) choices.set(position, field);
    if (fills) fillDown.push(position);
  }
  for (const [name, field] of (options.map ?? []).map(splitMapChoice)) {
    const position = findColumn(header, name);
    if (position !== undefined) choices.set(position, field);
  }

  const table = fillDown.length === 0 ? found : await sheet.open({ ...found.reading, fillDown });
  const columns = header.map((text, position) => ({
    header: text,
    conventions: { ...saved.get(position), ...conventionsIn(options) },
  }));
  return { ...chosen, table, reading: { ...workbook.reading, ...table.reading }, columns, choices };
}

function conventionsIn({
  dateOrder,
  decimal,
  latestYear,
  timeZone,
  round,
}: Conventions): Conventions {
  const entries = Object.entries({ dateOrder, decimal, latestYear, timeZone, round });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
