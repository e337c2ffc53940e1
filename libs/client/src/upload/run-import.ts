import {
  detailsOf,
  errorFrom,
  hasEnded,
  hasErrorCode,
  isBusy,
  isFullyParked,
  type FileInfo,
  type Grant,
  type ImportPlan,
  type ImportState,
  type RowgateError,
} from '#protocol';
import type { RowChunk } from '#sheets';
import type { Connection } from '../connection/connection.js';
import { cancelRequestOf } from './cancel-import.js';
import { followImport, type FollowOptions } from './follow-import.js';
import { sendSheet } from './send-sheet.js';

export interface ImportJob {
  id: string;
  file: FileInfo;
  /** Starts the import. Without it, the import must exist, and is resumed. */
  plan?: ImportPlan;
  /** Reads the rows of the plan's nth sheet, from the top. */
  readSheet: (sheet: number) => AsyncIterable<RowChunk>;
}

export interface RunOptions extends FollowOptions {
  /** Resolves as soon as the server has every row of a background import, instead of at its end. */
  detach?: boolean;
  /** Fixes the batch size, which is otherwise chosen by measurement. */
  batchRows?: number;
}

const SECOND_LOOK_MS = 500;

/** Takes one import to its end, through outages. Resolves with its last state. */
export async function runImport(
  connection: Connection,
  job: ImportJob,
  options: RunOptions = {},
): Promise<ImportState> {
  let furthest = -1;
  let newest = 0;
  const sent = await connection.persistently((progressed) => {
    const onState = (state: ImportState): void => {
      const reached = rowsReceived(state);
      // Waiting one's turn is not an outage, however long it takes.
      if (reached > furthest || state.queuePlace !== undefined) progressed();
      furthest = Math.max(furthest, reached);
      newest = state.revision;
      options.onState?.(state);
    };
    const stopListening = connection.onProgress((state) => {
      if (state.id === job.id && state.queuePlace && state.revision > newest) onState(state);
    });
    return attempt(connection, job, { ...options, onState }).finally(stopListening);
  }, options.reconnectMs);
  const isDetached = options.detach && !options.signal?.aborted;
  return isDetached || !isBusy(sent.status) ? sent : followImport(connection, job.id, options);
}

async function attempt(
  connection: Connection,
  job: ImportJob,
  options: RunOptions,
): Promise<ImportState> {
  const { id } = job;
  const { signal } = options;
  const cancel = (): Promise<ImportState> =>
    connection.request('cancel', cancelRequestOf(id, signal));
  // If the request is lost with the connection, the next attempt sends it again.
  const onAbort = (): void => void cancel().catch(() => undefined);
  try {
    const grant = await claim(connection, job);
    options.onState?.(grant.state);
    if (signal?.aborted) return await cancel();
    signal?.addEventListener('abort', onAbort);
    return await sendSheets(connection, grant, job, options);
  } catch (error) {
    if (hasErrorCode(error, 'import_ended')) {
      return (await connection.request('status', { id })).state;
    }
    if (hasErrorCode(error, 'not_sender')) return await afterLosing(connection, id, error);
    if (hasErrorCode(error, 'unreadable_file', 'limit_exceeded')) {
      // The file's error is the one to report, whether or not the server hears of it.
      const { message: reason, i18n: reasonI18n } = detailsOf(error);
      await connection.request('fail', { id, reason, reasonI18n }).catch(() => undefined);
    }
    throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}

function rowsReceived({ sheets }: ImportState): number {
  return sheets.reduce((sum, { parked, position }) => sum + (parked?.position ?? position), 0);
}

/** A server that seemed dead for a while loses its imports. One that nobody else sends is still ours. */
async function afterLosing(
  connection: Connection,
  id: string,
  refusal: RowgateError,
): Promise<ImportState> {
  // A late request from our own last connection may hold it for a moment.
  await connection.pause(SECOND_LOOK_MS);
  const { state } = await connection.request('status', { id });
  if (hasEnded(state.status) || isFullyParked(state)) return state;
  if (state.status !== 'interrupted') throw refusal;
  throw errorFrom({
    code: 'disconnected',
    message: state.reason ?? refusal.message,
    i18n: state.reasonI18n,
  });
}

function claim(connection: Connection, { id, file, plan }: ImportJob): Promise<Grant> {
  if (plan) return connection.request('start', { id, file, plan });
  return connection.request('resume', { id, fingerprint: file.fingerprint });
}

async function sendSheets(
  connection: Connection,
  grant: Grant,
  job: ImportJob,
  { batchRows, onState = () => undefined }: RunOptions,
): Promise<ImportState> {
  let state = grant.state;
  for (const [sheet, { status, parked }] of grant.state.sheets.entries()) {
    if (hasEnded(status) || parked?.isComplete) continue;
    const chunks = job.readSheet(sheet);
    state = await sendSheet(connection, { grant, sheet, chunks, batchRows, onState });
    onState(state);
  }
  return state;
}
