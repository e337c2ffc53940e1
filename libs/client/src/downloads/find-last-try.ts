import { msg } from '#messages';
import { hasEnded, isVoid, KeyedError, type ImportDetails, type ImportState } from '#protocol';
import type { Connection } from '../connection/connection.js';

type Requester = Pick<Connection, 'request'>;

/** The import whose remaining rows are those of this one that no retry has stored. */
export async function findLastTry(connection: Requester, id: string): Promise<ImportDetails> {
  const details = await connection.request('status', { id });
  const later = await findLaterTry(connection, details.state);
  if (later === undefined) return details;
  const last = await findLastTry(connection, later);
  if (hasEnded(last.state.status)) return last;
  throw new KeyedError('bad_request', msg('failedRows.beingRetried', { id: last.state.id }));
}

/** A retry that stored nothing gave its rows back, and another may have taken them since. */
async function findLaterTry(
  connection: Requester,
  state: ImportState,
): Promise<string | undefined> {
  const { retriedAs, retryOf } = state;
  if (retriedAs !== undefined || retryOf === undefined || !isVoid(state)) return retriedAs;
  return findLaterTry(connection, (await connection.request('status', { id: retryOf })).state);
}
