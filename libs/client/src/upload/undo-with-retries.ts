import type { ImportState } from '#protocol';
import type { Connection } from '../connection/connection.js';
import { withRetries } from '../connection/with-retries.js';
import { beginUndo } from './begin-undo.js';
import { followImport } from './follow-import.js';

/**
 * Undoes an import's retries, the newest first since its rows may build on the others', and then
 * the import. Gives their states in that order, as far as the first whose undo stopped.
 */
export async function undoWithRetries(connection: Connection, id: string): Promise<ImportState[]> {
  const { retriedAs } = (await withRetries(connection).request('status', { id })).state;
  const retries = retriedAs === undefined ? [] : await undoWithRetries(connection, retriedAs);
  if (retries.some(({ status, reason }) => status !== 'undone' || reason !== undefined))
    return retries;
  await beginUndo(connection, id);
  return [...retries, await followImport(connection, id)];
}
