import { isUint8Array } from 'node:util/types';
import { z } from 'zod';
import type { Message } from '#messages';
import {
  IMPORT_STATUSES,
  MAX_PAGE_SIZE,
  RowgateError,
  type RequestName,
  type RequestOf,
} from '#protocol';
import { listOf } from './list-schema.js';
import { count, id, importerSettings, name, newTable, plan } from './plan-schemas.js';

const pageSize = z.int().min(1).max(MAX_PAGE_SIZE);
const fingerprint = z.string().regex(/^[\w-]{1,128}$/);

const LONGEST_REASON = 2000;

/** One that can't be worded, or would be too long, is passed over for the sentence beside it. */
const message = z.unknown().transform((given): Message | undefined => {
  const parsed = z
    .object({ key: z.string(), params: z.record(z.string(), z.any()).optional() })
    .safeParse(given).data;
  const fits = parsed && JSON.stringify(parsed).length <= LONGEST_REASON;
  return fits ? parsed : undefined;
});

/** The shape of each request. The rows inside a batch have their own, faster check. */
const SCHEMAS: { [Name in RequestName]: z.ZodType<RequestOf<Name>> } = {
  hello: z.object({}),
  refresh: z.object({ token: z.string().min(1) }),
  importers: z.object({ name: name.optional() }),
  createTable: newTable,
  editImporter: z.object({
    importer: name,
    settings: importerSettings,
    settingsVersion: name.optional(),
  }),
  memory: z.object({ importer: name }),
  choices: z.object({
    importer: name,
    field: name,
    search: z.string().max(512).optional(),
    names: listOf(z.string(), MAX_PAGE_SIZE).optional(),
  }),
  tableRows: z.object({ importer: name, offset: count, limit: pageSize }),
  check: z.object({ plan }),
  start: z.object({ id, plan, file: z.object({ name, size: count, fingerprint }) }),
  resume: z.object({ id, fingerprint }),
  batch: z.object({
    id,
    sheet: count,
    after: count,
    progress: z.number().min(0).max(1),
    rows: z.custom<Uint8Array>((value) => isUint8Array(value), 'Expected bytes'),
    encoding: z.literal('gzip').optional(),
  }),
  finish: z.object({ id, sheet: count, position: count }),
  fail: z.object({
    id,
    reason: z.string().transform((text) => text.slice(0, LONGEST_REASON)),
    reasonI18n: message.optional(),
  }),
  cancel: z.object({ id, undo: z.boolean().optional() }),
  undo: z.object({ id }),
  changes: z.object({ id, sheet: count }),
  leftAlone: z.object({ id, offset: count, limit: pageSize }),
  watch: z.object({ id: id.optional() }),
  list: z.object({
    offset: count,
    limit: pageSize,
    search: z.string().max(512).optional(),
    statuses: listOf(z.enum(IMPORT_STATUSES), IMPORT_STATUSES.length).optional(),
    fingerprint: fingerprint.optional(),
  }),
  status: z.object({ id }),
  failures: z.object({
    id,
    sheet: count,
    after: count,
    limit: pageSize,
    remaining: z.boolean().optional(),
  }),
};

export const REQUEST_NAMES = Object.keys(SCHEMAS) as RequestName[];

export function isRequestName(event: unknown): event is RequestName {
  return typeof event === 'string' && Object.hasOwn(SCHEMAS, event);
}

export function parseRequest<Name extends RequestName>(
  event: Name,
  body: unknown,
): RequestOf<Name> {
  const result = SCHEMAS[event].safeParse(body);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const place = issue?.path.length ? ` at ${issue.path.join('.')}` : '';
  throw new RowgateError(
    'bad_request',
    `The ${event} request is malformed${place}: ${issue?.message ?? ''}.`,
  );
}
