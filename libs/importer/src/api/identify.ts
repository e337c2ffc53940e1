import type { IncomingHttpHeaders } from 'node:http';
import { Logger } from '@nestjs/common';
import { defer, firstValueFrom, timeout, TimeoutError } from 'rxjs';
import { z } from 'zod';
import { msg } from '#messages';
import { hasErrorCode, KeyedError, type RowgateError } from '#protocol';
import { DatabaseError } from '../common/database-error.js';
import { describeForLog } from '../common/describe-error.js';
import type { Authenticate, InternalOptions } from '../common/options.js';
import type { Caller } from '../common/user.js';

export interface Credentials {
  token?: string;
  headers: IncomingHttpHeaders;
}

/** An `authenticate` that hangs must not keep a revoked connection open. */
const TIMEOUT_MS = 30_000;
const ANYONE: Caller = { id: 'anyone', name: 'Anyone', role: 'admin' };

const USER = z.object({
  id: z.union([z.string().min(1), z.number()]),
  name: z.string().nullish(),
  expiresAt: z.number().nullish(),
});

const logger = new Logger('Rowgate');

/** Gives the user, or rejects with a coded refusal. */
export async function identify(
  { authenticate }: InternalOptions,
  credentials: Credentials,
): Promise<Caller> {
  const caller = authenticate === 'open-to-anyone' ? ANYONE : await ask(authenticate, credentials);
  if (!caller) {
    throw new KeyedError(
      'unauthorized',
      credentials.token ? msg('signIn.invalid') : msg('signIn.tokenNeeded'),
    );
  }
  if (hasExpired(caller)) throw tokenExpired();
  return caller;
}

export function hasExpired({ expiresAt }: Caller): boolean {
  return (expiresAt ?? Infinity) <= Date.now();
}

export function tokenExpired(): RowgateError {
  return new KeyedError('token_expired', msg('signIn.expiredSignInAgain'));
}

async function ask(
  authenticate: Authenticate<Caller>,
  { token, headers }: Credentials,
): Promise<Caller | undefined> {
  try {
    const answer = defer(async () => authenticate(token, { headers }));
    const caller = await firstValueFrom(answer.pipe(timeout(TIMEOUT_MS)));
    if (!caller) return undefined;
    const issue = USER.safeParse(caller).error?.issues[0];
    if (!issue) return caller;
    logger.error(`authenticate gave an unusable user: ${issue.path.join('.')} ${issue.message}`);
  } catch (error) {
    if (hasErrorCode(error, 'unauthorized', 'token_expired', 'database_unavailable')) throw error;
    logger.warn(`authenticate failed: ${describeForLog(error)}`);
    // A host's database that is away says nothing about the user, and must not end their import.
    if (error instanceof TimeoutError || DatabaseError.from(error).isOutage)
      throw new KeyedError('database_unavailable', msg('signIn.unavailable'));
  }
  return undefined;
}
