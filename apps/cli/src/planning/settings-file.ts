import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { BLANK_RULES, DATE_ORDERS, DECIMAL_MARKS, messageOf, MODES } from '#protocol';
import { UsageError } from '../exit-codes.js';

// Strict throughout: a misspelt choice must not be passed over.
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
  fillDown: z.boolean().optional(),
});

const sheet = z.strictObject({
  name: z.string().optional(),
  importer: z.string().optional(),
  mode: z.enum(MODES).optional(),
  key: z.array(z.string()).min(1).optional(),
  blank: z.enum(BLANK_RULES).optional(),
  headerRow: z.union([z.int().min(1), z.literal('none')]).optional(),
  lastRow: z.int().min(1).optional(),
  skipHiddenRows: z.boolean().optional(),
  columns: z.array(column).optional(),
});

const settings = z.strictObject({
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
  sheets: z.array(sheet).optional(),
});

export type Settings = z.infer<typeof settings>;
export type SheetSettings = z.infer<typeof sheet>;

export async function readSettingsFile(path: string): Promise<Settings> {
  let content: unknown;
  try {
    content = JSON.parse((await readFile(path, 'utf8')).replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UsageError(`Can't read the settings in ${path}: ${messageOf(error)}`);
  }
  const { data, error } = settings.safeParse(content);
  if (data) return data;
  const [issue] = error.issues;
  throw new UsageError(
    `The settings in ${path} are wrong at "${issue?.path.join('.') ?? ''}": ${issue?.message ?? ''}`,
  );
}
