import { msg, verbatim, type Message } from '#messages';
import { detailsOf, KeyedError, RowgateError, type WireError } from '#protocol';
import { DatabaseError, TableChanged } from './database-error.js';

/** What a client is told of an error. A fault in our own code gives nothing away. */
export function describeError(error: unknown): WireError {
  return detailsOf(error instanceof RowgateError ? error : describeFault(error));
}

/** The same as a message, to be kept as an import's reason. */
export function reasonFor(error: unknown): Message {
  const { message, i18n } = describeError(error);
  return i18n ?? verbatim(message);
}

function describeFault(error: unknown): KeyedError {
  if (error instanceof TableChanged) return new KeyedError('database_error', error.i18n);
  if (!(error instanceof DatabaseError))
    return new KeyedError('internal_error', msg('fault.internal'));
  if (!error.isOutage)
    return new KeyedError('database_error', msg('fault.database', { words: error.message }));
  const code = error.code === 'UNKNOWN' ? msg('fault.closed') : error.code;
  return new KeyedError('database_unavailable', msg('fault.outage', { code }));
}

/** What the log is told. Messages are left out, since they can quote a row's values. */
export function describeForLog(error: unknown): string {
  if (error instanceof DatabaseError) return `database error ${error.code}`;
  if (!(error instanceof Error)) return 'unknown error';
  const frames = (error.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line));
  return [error.name, ...frames].join('\n');
}
