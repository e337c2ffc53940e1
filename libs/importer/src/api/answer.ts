import { Logger } from '@nestjs/common';
import {
  RowgateError,
  type ErrorDetails,
  type Reply,
  type RequestName,
  type RequestOf,
  type ResultOf,
} from '#protocol';
import type { Activity } from '../common/activity.js';
import { describeError, describeForLog } from '../common/describe-error.js';
import { parseRequest } from './request-schemas.js';

export type Answer<Name extends RequestName> = Promise<Reply<ResultOf<Name>>>;

const logger = new Logger('Rowgate');

/** Checks a request and wraps whatever comes of it: Nest sends no acknowledgement for an exception. */
export async function answer<Name extends RequestName>(
  name: Name,
  body: unknown,
  activity: Activity,
  handle: (request: RequestOf<Name>) => ResultOf<Name> | Promise<ResultOf<Name>>,
): Answer<Name> {
  const start = performance.now();
  let importId: string | undefined;
  let refusal: ErrorDetails | undefined;
  try {
    const request = parseRequest(name, body);
    importId = 'id' in request ? request.id : undefined;
    return { ok: true, result: await handle(request) };
  } catch (error) {
    if (!(error instanceof RowgateError))
      logger.error(`${name} failed: ${describeForLog(error)}`, { importId });
    refusal = describeError(error);
    return { ok: false, error: refusal };
  } finally {
    activity.requests.next({
      name,
      seconds: (performance.now() - start) / 1000,
      refusal: refusal?.code,
    });
  }
}
