import { msg } from '#messages';
import { KeyedError, RowgateError } from '#protocol';
import type { Sheet, Workbook } from '#sheets';
import type { Choices, Spelling } from './choices.js';
import { chooseList, type Expected } from './choose-layout.js';
import { firstRows, sheetOfWholeFile } from './read-planned.js';
import type { SheetSettings } from './settings-schema.js';

export interface ChosenSheet {
  sheet: Sheet;
  importer?: string;
  settings: SheetSettings;
}

/** The sheets that the person named, or else those of the settings. It may be none. */
export async function namedSheets(workbook: Workbook, options: Choices): Promise<ChosenSheet[]> {
  const { sheets = [] } = options.settings ?? {};
  const fromSettings: ChosenSheet[] = [];
  for (const settings of sheets) {
    const chosen = { settings, importer: settings.importer ?? options.to };
    // Settings are made to be used on the next file.
    const standIn = sheets.length === 1 ? sheetOfWholeFile(workbook) : undefined;
    const sheet =
      settings.name === undefined
        ? await defaultSheet(workbook, chosen, options)
        : findSheet(workbook, settings.name, standIn);
    fromSettings.push({ ...chosen, sheet });
  }

  const named = options.sheetsOf?.(workbook).map(([name, importer]): ChosenSheet => {
    const sheet = findSheet(workbook, name);
    const saved = fromSettings.find((each) => each.sheet === sheet);
    return {
      sheet,
      settings: saved?.settings ?? {},
      importer: importer ?? saved?.importer ?? options.to,
    };
  });
  const chosen = named ?? fromSettings;
  const repeated = chosen.find((each, index) =>
    chosen
      .slice(0, index)
      .some(({ sheet, importer }) => sheet === each.sheet && importer === each.importer),
  );
  if (repeated)
    throw new RowgateError('bad_request', `The sheet "${repeated.sheet.name}" is named twice.`);
  return chosen;
}

/** The sheet to take when the person has named none. */
export async function defaultSheet(
  { sheets }: Workbook,
  chosen: Omit<ChosenSheet, 'sheet'>,
  options: Choices,
): Promise<Sheet> {
  const hasLists = sheets.some(({ role }) => role === 'list');
  const list =
    hasLists && (await chooseList(sheets, await expectedOf(chosen, options), options.spelling));
  return list || firstSheetWithData(sheets, options.spelling);
}

export async function expectedOf(
  { importer: name, settings }: Omit<ChosenSheet, 'sheet'>,
  { map = [], findImporter }: Choices,
): Promise<Expected> {
  const importer = name === undefined ? undefined : await findImporter?.(name);
  const headers = [
    ...map.map(([header]) => header),
    ...(settings.columns ?? []).map(({ header }) => header),
  ];
  return { importers: importer ? [importer] : [], headers };
}

async function firstSheetWithData(sheets: readonly Sheet[], spelling: Spelling): Promise<Sheet> {
  const visible = sheets.filter((sheet) => !sheet.hidden);
  if (visible[0] && sheets.length === 1) return visible[0];

  let headerOnly: Sheet | undefined;
  for (const sheet of visible) {
    const table = await sheet.open();
    if (table.reading.headerRow !== 'none' && (await firstRows(table, 1)).length > 0) return sheet;
    if (table.header.length > 0) headerOnly ??= sheet;
  }
  if (headerOnly) return headerOnly;
  throw new KeyedError(
    'unreadable_file',
    msg('sheet.noneVisible', { sheet: spelling.sheet, sheets: namesOf(sheets) }),
  );
}

export function namesOf(sheets: readonly Sheet[]): string {
  return sheets.map(({ name, hidden }) => (hidden ? `${name} (hidden)` : name)).join(', ');
}

function findSheet({ sheets }: Workbook, name: string, standIn?: Sheet): Sheet {
  const loosely = (text: string): string => text.trim().toLowerCase();
  const sheet =
    sheets.find((each) => each.name === name) ??
    sheets.find((each) => loosely(each.name) === loosely(name)) ??
    standIn;
  if (sheet) return sheet;
  throw new KeyedError(
    'unreadable_file',
    msg('sheet.unknownAmong', { name, sheets: namesOf(sheets) }),
  );
}
