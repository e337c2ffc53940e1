// The settings file. It is strict throughout: a misspelt choice must not be passed over.
import { z } from 'zod';
import { BLANK_RULES, DATE_ORDERS, DECIMAL_MARKS, ESCAPES, MODES, QUOTES } from '#protocol';

/** Any other number could lose digits as JSON, or be read by its column's decimal comma. */
const text = z
  .union([z.string(), z.int(), z.boolean()], 'Write it as text, in quotes.')
  .transform(String);

const column = z.strictObject({
  /** Or `#3` for the third column. */
  header: z.string(),
  /** Null leaves the column out. Without it, the column is matched by name. */
  field: z.string().nullable().optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  latestYear: z.int().optional(),
  timeZone: z.string().optional(),
  round: z.boolean().optional(),
  serialDates: z.boolean().optional(),
  fillDown: z.boolean().optional(),
  /** Its values go only into new rows. */
  createOnly: z.boolean().optional(),
  /** What stands for which text, such as `{ "Gold": "pro" }`. */
  values: z.record(z.string(), text).optional(),
});

const sheet = z.strictObject({
  name: z.string().optional(),
  importer: z.string().optional(),
  mode: z.enum(MODES).optional(),
  key: z.array(z.string()).min(1).optional(),
  blank: z.enum(BLANK_RULES).optional(),
  allowEmpty: z.boolean().optional(),
  withoutUndo: z.boolean().optional(),
  headerRow: z.union([z.int().min(1), z.literal('none')]).optional(),
  lastRow: z.int().min(1).optional(),
  skipHiddenRows: z.boolean().optional(),
  rowNames: z.boolean().optional(),
  nulls: z.array(text).optional(),
  keepDoubtfulRows: z.boolean().optional(),
  columns: z.array(column).optional(),
  /** What every row gets, by field. */
  fixed: z.record(z.string(), text).optional(),
});

export const SETTINGS = z.strictObject({
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
  quote: z.enum(QUOTES).optional(),
  escape: z.enum(ESCAPES).optional(),
  sheets: z.array(sheet).optional(),
});

export type ColumnSettings = z.output<typeof column>;
export type SheetSettings = z.output<typeof sheet>;
export type Settings = z.output<typeof SETTINGS>;
