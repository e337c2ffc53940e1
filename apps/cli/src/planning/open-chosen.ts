import { openSheets, type Choices, type OpenFile, type Spelling } from '#client';
import { hasErrorCode, type FixedValue } from '#protocol';
import type { FileSource, Workbook } from '#sheets';
import { UsageError } from '../common/exit-codes.js';
import type { ReadingOptions } from './reading-options.js';
import { readSettingsFile } from './settings-file.js';

export const FLAGS: Spelling = {
  sheet: '--sheet',
  replace: '--mode replace',
  map: (header, field) => `--map '${header}=${field}'`,
};

/** Opens the sheets as the flags and the settings file say. */
export async function openChosen(
  file: FileSource,
  options: ReadingOptions,
  unnamed: 'first' | 'all',
  findImporter: Choices['findImporter'],
  onProgress?: (fraction: number) => void,
): Promise<OpenFile> {
  const choices = { ...(await choicesIn(options)), findImporter };
  return openSheets(file, choices, unnamed, onProgress).catch((error: unknown) => {
    throw hasErrorCode(error, 'bad_request') ? new UsageError(error.message) : error;
  });
}

async function choicesIn(options: ReadingOptions): Promise<Choices> {
  const { sheet, map, set, settings, null: nulls, ...rest } = options;
  return {
    ...rest,
    nulls: nulls?.filter((marker) => marker !== 'none'),
    sheetsOf: sheet && ((workbook) => sheet.map((choice) => splitSheetChoice(workbook, choice))),
    map: map?.map(splitMapChoice),
    fixed: set?.map(splitSetChoice),
    settings: settings === undefined ? undefined : await readSettingsFile(settings),
    spelling: FLAGS,
  };
}

/** A sheet's own name may hold an equals sign. */
function splitSheetChoice({ sheets }: Workbook, choice: string): [name: string, importer?: string] {
  const equals = choice.lastIndexOf('=');
  if (equals === -1 || sheets.some(({ name }) => name === choice)) return [choice];
  return [choice.slice(0, equals), choice.slice(equals + 1) || undefined];
}

function splitMapChoice(choice: string): [header: string, field: string | null] {
  const equals = choice.lastIndexOf('=');
  if (equals === -1) throw new UsageError(`--map needs HEADER=FIELD, not "${choice}".`);
  return [choice.slice(0, equals).trim(), choice.slice(equals + 1).trim() || null];
}

function splitSetChoice(choice: string): FixedValue {
  // The value may hold an equals sign itself.
  const equals = choice.indexOf('=');
  if (equals < 1) throw new UsageError(`--set needs FIELD=VALUE, not "${choice}".`);
  return { field: choice.slice(0, equals).trim(), value: choice.slice(equals + 1) };
}
