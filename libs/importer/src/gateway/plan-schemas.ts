import { z } from 'zod';
import {
  BLANK_RULES,
  DATE_ORDERS,
  DECIMAL_MARKS,
  MAX_COLUMNS,
  MAX_EDITS,
  MAX_SHEETS,
  MODES,
  type ImporterSettings,
  type ImportPlan,
  type NewTable,
} from '#protocol';
import { isTimeZone } from '#values';

export const name = z
  .string()
  .min(1)
  .max(512)
  .transform((text) => text.toWellFormed());
export const id = z.string().regex(/^[\w-]{1,64}$/, 'Expected an import id');
export const count = z.int().min(0);

/** Text that may stand in every row of a batch, and so takes its room thousands of times. */
const repeatedText = z.string().max(4096);

const conventions = z.object({
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  latestYear: z.int().min(100).max(9999).optional(),
  timeZone: z.string().refine(isTimeZone, 'Expected a time zone such as Europe/Berlin').optional(),
  round: z.boolean().optional(),
});

const reading = z.object({
  encoding: z.string().max(40).optional(),
  delimiter: z.string().max(8).optional(),
  headerRow: z.union([count, z.literal('none')]).optional(),
  lastRow: count.optional(),
  skipHiddenRows: z.boolean().optional(),
  fillDown: z.array(count).max(MAX_COLUMNS).optional(),
});

const column = z.object({
  header: z.string(),
  field: name.optional(),
  conventions: conventions.optional(),
  values: z
    .array(z.tuple([z.string(), repeatedText]))
    .max(MAX_EDITS)
    .optional(),
  confirmed: z.boolean().optional(),
});

const position = count.max(MAX_COLUMNS);

const edits = z.object({
  cells: z.array(z.tuple([count, position, z.string()])).max(MAX_EDITS),
  replacements: z.array(z.tuple([position, z.string(), repeatedText])).max(MAX_EDITS),
  leftOut: z.array(count).max(MAX_EDITS),
});

const sheet = z.object({
  name,
  importer: name,
  columns: z.array(column).max(MAX_COLUMNS),
  fixed: z
    .array(z.object({ field: name, value: repeatedText }))
    .max(MAX_COLUMNS)
    .optional(),
  edits: edits.optional(),
  reading,
  expectedRows: count.optional(),
  mode: z.enum(MODES).optional(),
  key: z.array(name).min(1).max(16).optional(),
  blank: z.enum(BLANK_RULES).optional(),
});

export const plan: z.ZodType<ImportPlan> = z.object({
  sheets: z.array(sheet).min(1).max(MAX_SHEETS),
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
  z.object({ kind: z.literal('list'), options: z.array(name).min(1).max(2000) }),
]);

const fieldSettings = z.object({
  name,
  label: name.optional(),
  aliases: z.array(name).max(100).optional(),
  example: name.optional(),
  required: z.boolean().optional(),
  rules: z.array(rule).max(10).optional(),
});

export const importerSettings: z.ZodType<ImporterSettings> = z.object({
  label: name.optional(),
  description: name.optional(),
  fields: z.array(fieldSettings).max(MAX_COLUMNS),
  key: z.array(name).min(1).max(16).optional(),
  modes: z.array(z.enum(MODES)).min(1).optional(),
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

export const newTable: z.ZodType<NewTable> = z.object({
  name,
  columns: z.array(z.object({ name, type: newColumnType })).max(MAX_COLUMNS),
  key: z.array(name).max(16),
});
