import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import type { Settings } from '#client';
import { BLANK_RULES, DATE_ORDERS, DECIMAL_MARKS, messageOf, MODES } from '#protocol';
import { UsageError } from '../common/exit-codes.js';

/** Any other number could lose digits as JSON, or be read by its column's decimal comma. */
const text = z
  .union([z.string(), z.int(), z.boolean()], 'Write it as text, in quotes.')
  .transform(String);

// Strict throughout: a misspelt choice must not be passed over.
const column = z.strictObject({
  header: z.string(),
  field: z.string().nullable().optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  latestYear: z.int().optional(),
  timeZone: z.string().optional(),
  round: z.boolean().optional(),
  fillDown: z.boolean().optional(),
  values: z.record(z.string(), text).optional(),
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
  fixed: z.record(z.string(), text).optional(),
});

const settings = z.strictObject({
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
  sheets: z.array(sheet).optional(),
});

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
