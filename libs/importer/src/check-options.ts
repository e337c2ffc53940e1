import { z } from 'zod';
import { MAX_WINDOW, MODES, RowgateError } from '#protocol';
import { isProxyRange } from './api/client-address.js';
import type { FieldType, ImporterDefinition } from './common/define-importer.js';
import type { InternalOptions, RowgateOptions } from './common/options.js';
import { JOB_ROLES } from './common/redis-option.js';
import { LIMITS_SCHEMA } from './limits-schema.js';

const callable = z.custom((value) => typeof value === 'function', 'it must be a function');
const text = z.string().min(1);
const texts = z.array(text);

const FIELD_TYPES = [
  'text',
  'integer',
  'decimal',
  'float',
  'boolean',
  'date',
  'datetime',
  'time',
  'json',
  'uuid',
] as const satisfies FieldType[];

const field = z.strictObject({
  label: text.optional(),
  aliases: texts.optional(),
  example: z.string().optional(),
  type: z
    .union([z.enum(FIELD_TYPES), z.strictObject({ oneOf: z.array(z.string()).min(1) })], {
      error: `it must be { oneOf: [...] } or one of ${FIELD_TYPES.join(', ')}`,
    })
    .optional(),
  column: text.nullish(),
  relation: z
    .strictObject({ entity: callable, by: text, listed: z.boolean().optional() })
    .optional(),
  messages: z.record(z.string(), z.string()).optional(),
  toColumn: callable.optional(),
});

/** `checkDefinition` holds the entity, the DTO and the names against each other. */
const IMPORTER = z.strictObject({
  name: text.max(512),
  label: text.optional(),
  description: z.string().optional(),
  entity: z.unknown(),
  dto: z.unknown(),
  key: texts.optional(),
  enforceKey: z.boolean().optional(),
  modes: z
    .array(z.string())
    .min(1, `it needs one of ${MODES.join(', ')}`)
    .optional(),
  checkBatch: callable.optional(),
  fields: z.record(z.string(), field.optional()).optional(),
  listeners: z.boolean().optional(),
  authorize: callable.optional(),
  scope: callable.optional(),
  onCreate: callable.optional(),
} satisfies Record<keyof ImporterDefinition, z.ZodType>);

/** It goes into a header, and is compared with what a browser sends. */
const origin = z
  .string()
  .refine(
    (value) => /^[^*;,\s]+$/.test(value) && URL.canParse(value) && new URL(value).origin === value,
    'it must be an origin such as https://app.example.com, with no path or wildcard',
  );

const OPTIONS = z.strictObject({
  authenticate: z.custom(
    (value) => typeof value === 'function' || value === 'open-to-anyone',
    "give a function that finds the user, or 'open-to-anyone' to let everyone write to the database",
  ),
  importers: z.array(z.looseObject({})).optional(),
  dataSource: z.object({ createQueryRunner: callable }).optional(),
  path: z
    .string()
    .regex(/^(?=\/)(?:\/[\w~-][\w.~-]*)*\/?$/, 'it must be a plain path such as /rowgate')
    .optional(),
  tables: z.union([z.literal('all'), texts], "it must be 'all' or a list of names").optional(),
  createTables: z.boolean().optional(),
  allowedOrigins: z.array(origin).optional(),
  migrations: z.enum(['auto', 'host']).optional(),
  retentionDays: z.number().min(0).optional(),
  window: z.int().min(1).max(MAX_WINDOW).optional(),
  limits: LIMITS_SCHEMA.optional(),
  redis: z
    .union([text, z.strictObject({ url: text, jobs: z.enum(JOB_ROLES).optional() })], {
      error: "it must be a URL, or { url, jobs } where jobs is 'only' or 'none'",
    })
    .optional(),
  trustedProxies: z
    .array(z.string().refine(isProxyRange, 'it must be an address or a range such as 10.0.0.0/8'))
    .optional(),
  onEvent: callable.optional(),
} satisfies Record<keyof RowgateOptions, z.ZodType>);

const INTERNAL_OPTIONS = OPTIONS.extend({
  ownsDataSource: z.boolean().optional(),
  writePath: z.enum(['fast', 'reference']).optional(),
  adoptsJobs: z.boolean().optional(),
  lineage: text.max(16).optional(),
  allowedHosts: texts.optional(),
  recheckMs: z.number().positive().optional(),
  onStandaloneEvent: callable.optional(),
  info: z.object({}).optional(),
} satisfies Record<Exclude<keyof InternalOptions, keyof RowgateOptions>, z.ZodType>);

/** Unknown keys are refused too: a misspelt `scope` would otherwise open every tenant's rows. */
export function checkOptions(given: unknown = {}): InternalOptions {
  return checkAgainst(OPTIONS, given);
}

export function checkInternalOptions(given: InternalOptions): InternalOptions {
  return checkAgainst(INTERNAL_OPTIONS, given);
}

function checkAgainst(schema: z.ZodType, given: unknown): InternalOptions {
  check(schema, given, 'Rowgate options');
  const options = given as InternalOptions;
  for (const [index, importer] of (options.importers ?? []).entries()) {
    const subject = importer.name ? `Importer "${importer.name}"` : `Importer ${index + 1}`;
    check(IMPORTER, importer, subject);
  }
  return options;
}

function check(schema: z.ZodType, value: unknown, subject: string): void {
  const problems = schema.safeParse(value).error?.issues.map(describe);
  if (problems) throw new RowgateError('bad_configuration', `${subject}: ${problems.join(' ')}`);
}

function describe(issue: z.core.$ZodIssue): string {
  const quoted = (path: PropertyKey[]): string => `\`${path.join('.')}\``;
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => `${quoted([...issue.path, key])} is not an option.`).join(' ');
  return `${issue.path.length > 0 ? `${quoted(issue.path)} is wrong: ` : ''}${issue.message}.`;
}
