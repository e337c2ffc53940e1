import { z } from 'zod';
import {
  BLANK_RULES,
  DATE_ORDERS,
  DECIMAL_MARKS,
  ESCAPES,
  MAX_COLUMNS,
  MAX_EDITS,
  MAX_SHEETS,
  MODES,
  QUOTES,
  type ImporterSettings,
  type ImportPlan,
  type CreateTableRequest,
} from '#protocol';
import { isTimeZone } from '#values';
import { listOf } from './list-schema.js';

export const name = z
  .string()
  .min(1)
  .max(512)
  .transform((text) => text.toWellFormed());
export const id = z.string().regex(/^[\w-]{1,64}$/, 'Expected an import id');
export const count = z.int().min(0);

/** Text that may stand in every row of a batch, and so takes its room thousands of times. */
const repeatedText = z.string().max(4096);

const nulls = listOf(z.string().max(200), 50);

const conventions = z.object({
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  latestYear: z.int().min(100).max(9999).optional(),
  timeZone: z.string().refine(isTimeZone, 'Expected a time zone such as Europe/Berlin').optional(),
  round: z.boolean().optional(),
  serialDates: z.boolean().optional(),
  epoch: z.literal([1900, 1904]).optional(),
  nulls: nulls.optional(),
});

const reading = z.object({
  encoding: z.string().max(40).optional(),
  delimiter: z.string().max(8).optional(),
  quote: z.enum(QUOTES).optional(),
  escape: z.enum(ESCAPES).optional(),
  readerVersion: count.optional(),
  headerRow: z.union([count, z.literal('none')]).optional(),
  lastRow: count.optional(),
  skipHiddenRows: z.boolean().optional(),
  fillDown: listOf(count, MAX_COLUMNS).optional(),
  rowNames: z.boolean().optional(),
  nulls: nulls.optional(),
  keepDoubtfulRows: z.boolean().optional(),
});

const column = z.object({
  header: z.string(),
  field: name.optional(),
  conventions: conventions.optional(),
  values: listOf(z.tuple([z.string(), repeatedText]), MAX_EDITS).optional(),
  confirmed: z.boolean().optional(),
  createOnly: z.boolean().optional(),
});

const position = count.max(MAX_COLUMNS);

const edits = z.object({
  cells: listOf(z.tuple([count, position, z.string()]), MAX_EDITS),
  replacements: listOf(z.tuple([position, z.string(), repeatedText]), MAX_EDITS),
  leftOut: listOf(count, MAX_EDITS),
  kept: listOf(count, MAX_EDITS).optional(),
});

const sheet = z.object({
  name,
  importer: name,
  columns: listOf(column, MAX_COLUMNS),
  fixed: listOf(z.object({ field: name, value: repeatedText }), MAX_COLUMNS).optional(),
  edits: edits.optional(),
  reading,
  expectedRows: count.optional(),
  cutOffAt: count.optional(),
  fromFailedRows: z.boolean().optional(),
  mode: z.enum(MODES).optional(),
  key: listOf(name, 16, 1).optional(),
  blank: z.enum(BLANK_RULES).optional(),
  allowEmpty: z.boolean().optional(),
  withoutUndo: z.boolean().optional(),
});

export const plan: z.ZodType<ImportPlan> = z.object({
  sheets: listOf(sheet, MAX_SHEETS, 1),
  dryRun: z.boolean().optional(),
  background: z.boolean().optional(),
  atomic: z.boolean().optional(),
  review: z.boolean().optional(),
  retryOf: id.optional(),
});

const rule = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal(['email', 'url', 'phone']) }),
  z.object({ kind: z.literal('pattern'), pattern: name }),
  z.object({ kind: z.literal('range'), min: name.optional(), max: name.optional() }),
  z.object({ kind: z.literal('length'), min: count.optional(), max: count.optional() }),
  z.object({ kind: z.literal('list'), options: listOf(name, 2000, 1) }),
]);

const fieldSettings = z.object({
  name,
  label: name.optional(),
  aliases: listOf(name, 100).optional(),
  example: name.optional(),
  required: z.boolean().optional(),
  rules: listOf(rule, 10).optional(),
  listed: z.boolean().optional(),
});

export const importerSettings: z.ZodType<ImporterSettings> = z.object({
  label: name.optional(),
  description: name.optional(),
  fields: listOf(fieldSettings, MAX_COLUMNS),
  key: listOf(name, 16, 1).optional(),
  enforceKey: z.boolean().optional(),
  modes: listOf(z.enum(MODES), MODES.length, 1).optional(),
});

const integerText = z
  .string()
  .regex(/^-?\d{1,20}$/)
  .optional();

/** The types that a new table can have. Their numbers go into the statement, so each is bounded. */
const newColumnType = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('text'), maxCharacters: z.int().min(1).max(16_000).optional() }),
  z.object({ kind: z.literal('integer'), min: integerText, max: integerText }),
  z.object({
    kind: z.literal('decimal'),
    precision: z.int().min(1).max(65).optional(),
    scale: count.max(30).optional(),
  }),
  z.object({ kind: z.literal('float'), bits: z.literal([32, 64]) }),
  z.object({ kind: z.literal('datetime'), fractionDigits: count.max(6) }),
  z.object({ kind: z.literal('time'), fractionDigits: count.max(6) }),
  z.object({ kind: z.literal('date') }),
  z.object({ kind: z.literal('boolean') }),
  z.object({ kind: z.literal('json') }),
  z.object({ kind: z.literal('uuid') }),
]);

export const newTable: z.ZodType<CreateTableRequest> = z.object({
  name,
  columns: listOf(z.object({ name, type: newColumnType }), MAX_COLUMNS),
  key: listOf(name, 16),
  forImport: id.optional(),
});
