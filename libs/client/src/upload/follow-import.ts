import { isBusy, type ImportState } from '#protocol';
import type { Connection } from '../connection/connection.js';
import { cancelRequestOf } from './cancel-import.js';

export interface FollowOptions {
  /** Called when the server has accepted the import, with every acknowledgement, and while it waits its turn. */
  onState?: (state: ImportState) => void;
  /** Cancels the import, keeping the rows so far unless its reason is `CANCEL_AND_UNDO`. */
  signal?: AbortSignal;
  /** How long to wait for the server or its database without progress. By default the connection's. */
  reconnectMs?: number;
}

/** A job that has moved to another server sends this one no events. */
const POLL_MS = 2000;

/** Watches a job, such as a background import or an undo, until it has come to rest. */
export async function followImport(
  connection: Connection,
  id: string,
  { onState, signal, reconnectMs }: FollowOptions = {},
): Promise<ImportState> {
  let newest = 0;
  let wake = (): void => undefined;
  const show = (state: ImportState): void => {
    if (state.id !== id || state.revision <= newest) return;
    newest = state.revision;
    onState?.(state);
    if (!isBusy(state.status)) wake();
  };
  const onAbort = (): void => wake();
  const stopListening = connection.onProgress(show);
  signal?.addEventListener('abort', onAbort);

  async function look(): Promise<ImportState | undefined> {
    if (signal?.aborted) await connection.request('cancel', cancelRequestOf(id, signal));
    return (await connection.request('watch', { id }))[0];
  }

  try {
    for (;;) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const woken = new Promise<void>((resolve) => (wake = resolve));
      const state = await connection.persistently(look, reconnectMs);
      if (state) show(state);
      if (state && !isBusy(state.status)) return state;
      await Promise.race([woken, new Promise((resolve) => (timer = setTimeout(resolve, POLL_MS)))]);
      clearTimeout(timer);
    }
  } finally {
    stopListening();
    signal?.removeEventListener('abort', onAbort);
  }
}
