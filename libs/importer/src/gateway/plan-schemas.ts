import { z } from 'zod';
import {
  BLANK_RULES,
  DATE_ORDERS,
  DECIMAL_MARKS,
  MAX_COLUMNS,
  MAX_SHEETS,
  MODES,
  type ImportPlan,
  type NewTable,
} from '#protocol';
import { isTimeZone } from '#values';

export const name = z
  .string()
  .min(1)
  .max(512)
  .transform((text) => text.toWellFormed());
export const count = z.int().min(0);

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
});

const sheet = z.object({
  name,
  importer: name,
  columns: z.array(column).max(MAX_COLUMNS),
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
