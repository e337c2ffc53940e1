import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import { RowgateError } from '#protocol';

/** Room for a hundred importers' names, and little enough to read whole on every check. */
const MOST_BODY_BYTES = 16_384;
const DEFAULT_LIFE_SECONDS = 15 * 60;
const LONGEST_LIFE_SECONDS = 24 * 60 * 60;

const text = (most: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(most)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'it must not hold control characters');

/** JSON rounds a larger number, which could then be someone else's id. */
const identifier = (most: number): z.ZodType<string | number> =>
  z.union([text(most), z.int()], `expected a text of 1 to ${most} characters, or a whole number`);

const schema = z.strictObject({
  user: z.strictObject({ id: identifier(120), name: text(120).optional() }),
  importers: z.array(text(512)).min(1).max(100),
  scope: z
    .record(text(128), identifier(512))
    // Most JSON writers turn { shop_id: undefined } into {}, which would mean every shop.
    .refine((scope) => Object.keys(scope).length > 0, 'name a column, or leave the scope out')
    .optional(),
  expiresIn: z.int().min(1).max(LONGEST_LIFE_SECONDS).default(DEFAULT_LIFE_SECONDS),
});

export type TokenRequest = z.infer<typeof schema>;

export async function readTokenRequest(request: IncomingMessage): Promise<TokenRequest> {
  const parsed = schema.safeParse(parseJson(await readBody(request)));
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.') || 'The body'}: ${message}.`);
  throw new RowgateError('bad_request', problems.join(' '));
}

async function readBody(request: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  // The connection must outlive a refusal, which is sent on it.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += (chunk as Buffer).length;
    if (size > MOST_BODY_BYTES) {
      throw new RowgateError('limit_exceeded', `The body is over ${MOST_BODY_BYTES} bytes.`);
    }
    chunks.push(chunk as Buffer);
  }
  return Buffer.concat(chunks);
}

function parseJson(body: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body));
  } catch {
    throw new RowgateError('bad_request', 'The body must be JSON, in UTF-8.');
  }
}
