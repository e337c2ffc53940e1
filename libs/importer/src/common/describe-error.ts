import { RowgateError, type ErrorDetails } from '#protocol';
import { DatabaseError, TableChanged } from './database-error.js';

/** What a client is told of an error. A fault in our own code gives nothing away. */
export function describeError(error: unknown): ErrorDetails {
  if (error instanceof RowgateError) return { code: error.code, message: error.message };
  if (!(error instanceof DatabaseError)) {
    return {
      code: 'internal_error',
      message: "Something went wrong. The server's log says where.",
    };
  }
  if (error instanceof TableChanged) return { code: 'database_error', message: error.message };
  if (error.isOutage) {
    return {
      code: 'database_unavailable',
      message: `The database can't be reached (${error.code === 'UNKNOWN' ? 'connection closed' : error.code}). Check that it is running.`,
    };
  }
  return { code: 'database_error', message: `The database reported an error: ${error.message}` };
}

/** What the log is told. Messages are left out, since they can quote a row's values. */
export function describeForLog(error: unknown): string {
  if (error instanceof DatabaseError) return `database error ${error.code}`;
  if (!(error instanceof Error)) return 'unknown error';
  const frames = (error.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line));
  return [error.name, ...frames].join('\n');
}
