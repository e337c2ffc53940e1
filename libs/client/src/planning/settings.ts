import type { ColumnPlan, ImportPlan, Replacement, SheetPlan } from '#protocol';
import type { ColumnSettings, Settings, SheetSettings } from './settings-schema.js';

/** Gives the settings in a file's parsed content, or the first thing that is wrong with them. */
export async function parseSettings(
  content: unknown,
): Promise<{ settings: Settings } | { path: string; problem: string }> {
  // Loaded on demand, since most imports have no settings file and zod is slow to load.
  const { SETTINGS } = await import('./settings-schema.js');
  const { data, error } = SETTINGS.safeParse(content);
  if (data) return { settings: data };
  const [issue] = error.issues;
  return { path: issue?.path.join('.') ?? '', problem: issue?.message ?? '' };
}

/**
 * The choices of an import that suit the next file of its kind. The last row, edited cells and rows
 * left out belong to this file alone, and would lose or change other rows in the next. So does
 * leave to empty the table, to go without undo, or to keep doubtful rows.
 */
export function settingsOf({ sheets }: ImportPlan): Settings {
  const { encoding, delimiter, quote, escape } = sheets[0]?.reading ?? {};
  return withoutUnset({
    // Unicode is always recognised, whereas a code page may have been a person's choice.
    encoding: encoding?.startsWith('utf-') ? undefined : encoding,
    delimiter,
    // The usual ones may only mean that this file had no cell to quote.
    quote: quote === '"' ? undefined : quote,
    escape: escape === 'double' ? undefined : escape,
    sheets: sheets.map(sheetSettings),
  });
}

function sheetSettings(sheet: SheetPlan): SheetSettings {
  const { name, importer, mode, key, blank, reading, columns, fixed = [] } = sheet;
  return withoutUnset({
    name,
    importer,
    mode,
    key,
    blank,
    headerRow: reading.headerRow,
    skipHiddenRows: reading.skipHiddenRows,
    rowNames: reading.rowNames,
    nulls: reading.nulls,
    columns: columns.flatMap((column, position) => columnSettings(sheet, column, position) ?? []),
    fixed: recordOf(fixed.map(({ field, value }) => [field, value])),
  });
}

function columnSettings(
  sheet: SheetPlan,
  { header, field, conventions, values = [], createOnly }: ColumnPlan,
  position: number,
): ColumnSettings | undefined {
  // Nothing would match it anyway, and in the next file its place may be another column's.
  if (header === '' && field === undefined) return undefined;
  const isRepeated = sheet.columns.filter((column) => column.header === header).length > 1;
  const needsPosition = header === '' || isRepeated || /^#\d+$/.test(header);
  const name = needsPosition ? `#${position + 1}` : header;
  if (field === undefined) return { header: name, field: null };

  return withoutUnset({
    header: name,
    field,
    ...conventions,
    // These follow from each file.
    ...{ nulls: undefined, epoch: undefined },
    createOnly,
    fillDown: sheet.reading.fillDown?.includes(position) ? true : undefined,
    values: recordOf([...values, ...replacementsIn(sheet, position, new Map(values))]),
  });
}

/** A value that was replaced everywhere will come again. Its column's mapping applied after that. */
function replacementsIn(
  { edits }: SheetPlan,
  position: number,
  mapping: Map<string, string>,
): Replacement[] {
  return (edits?.replacements ?? [])
    .filter(([column]) => column === position)
    .map(([, from, to]) => [from, mapping.get(to.trim()) ?? to]);
}

function recordOf(entries: Replacement[]): Record<string, string> | undefined {
  return entries.length === 0 ? undefined : Object.fromEntries(entries);
}

function withoutUnset<Value extends object>(value: Value): Value {
  return Object.fromEntries(
    Object.entries(value).filter(([, each]) => each !== undefined),
  ) as Value;
}
