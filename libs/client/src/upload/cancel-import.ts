import { whyNoUndo, type CancelRequest, type ImportState } from '#protocol';
import type { Connection } from '../connection/connection.js';
import { beginUndo } from './begin-undo.js';

/** As the reason of an abort, it has a sender's cancel take back the rows so far. */
export const CANCEL_AND_UNDO = Symbol('cancel and undo');

export function cancelRequestOf(id: string, signal: AbortSignal | undefined): CancelRequest {
  return signal?.reason === CANCEL_AND_UNDO ? { id, undo: true } : { id };
}

/** Waits out an outage of any length, since giving up would let the import go on. */
export async function cancelImport(
  connection: Connection,
  request: CancelRequest,
): Promise<ImportState> {
  const ask = (): Promise<ImportState> => connection.request('cancel', request);
  const state = await connection.persistently(ask, Infinity);
  // The server may have finished it meanwhile, and its rows are no more wanted for that.
  if (request.undo && !state.undo && whyNoUndo(state) === undefined)
    await beginUndo(connection, request.id);
  return state;
}
