import { Logger } from '@nestjs/common';
import {
  RowgateError,
  type Reply,
  type RequestName,
  type RequestOf,
  type ResultOf,
} from '#protocol';
import { describeError, describeForLog } from './describe-error.js';
import { parseRequest } from './request-schemas.js';

export type Answer<Name extends RequestName> = Promise<Reply<ResultOf<Name>>>;

const logger = new Logger('Rowgate');

/** Checks a request and wraps whatever comes of it: Nest sends no acknowledgement for an exception. */
export async function answer<Name extends RequestName>(
  name: Name,
  body: unknown,
  handle: (request: RequestOf<Name>) => ResultOf<Name> | Promise<ResultOf<Name>>,
): Answer<Name> {
  try {
    return { ok: true, result: await handle(parseRequest(name, body)) };
  } catch (error) {
    if (!(error instanceof RowgateError)) logger.error(`${name} failed: ${describeForLog(error)}`);
    return { ok: false, error: describeError(error) };
  }
}
