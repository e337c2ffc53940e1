import { Logger } from '@nestjs/common';
import type { Request, Response } from 'express';
import { describeError, describeForLog } from '#importer';
import { RowgateError, type ErrorCode } from '#protocol';

const STATUSES: Partial<Record<ErrorCode, number>> = {
  bad_request: 400,
  unknown_importer: 400,
  unusable_importer: 400,
  unauthorized: 401,
  token_expired: 401,
  forbidden: 403,
  forbidden_origin: 403,
  limit_exceeded: 413,
  rate_limited: 429,
  database_unavailable: 503,
};

export function bearerOf({ headers }: Request): string | undefined {
  return /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
}

export function missingToken(): RowgateError {
  return new RowgateError('unauthorized', 'Send a valid token as "Authorization: Bearer TOKEN".');
}

export function sendRefusal({ method, path }: Request, response: Response, error: unknown): void {
  const { code, message } = describeError(error);
  const status = STATUSES[code] ?? 500;
  if (status >= 500) new Logger('Rowgate').warn(`${method} ${path}: ${describeForLog(error)}`);
  if (status === 401) response.set('WWW-Authenticate', 'Bearer');
  if (status === 429) response.set('Retry-After', '60');
  // What is left of the body goes unread.
  response.status(status).set('Connection', 'close').json({ error: { code, message } });
}
