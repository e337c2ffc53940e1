import { render } from '#messages';
import { describeRemark, RowgateError, sumCounts, type ImportState } from '#protocol';
import { Connection } from '../connection/connection.js';
import { overallProgress } from '../upload/speed.js';
import { checkOptions } from './check-options.js';
import type { ImportStatus, ServerOptions } from './types.js';

/** `known` names the call's other options. */
export async function connect(
  options: ServerOptions,
  known: readonly string[],
  { waitsToOpen = false } = {},
): Promise<Connection> {
  checkOptions(options, ['url', 'token', 'signal', 'reconnectMs', 'onWaiting', ...known]);
  const { url, token, signal, reconnectMs, onWaiting } = options;
  signal?.throwIfAborted();
  return Connection.open(
    { url: addressOf(url), token, reconnectMs, onWaiting, waitsToOpen },
    signal,
  );
}

/** For work that an abort simply breaks off. */
export async function untilAborted<Result>(
  connection: Connection,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const close = (): void => connection.close();
  signal?.addEventListener('abort', close);
  try {
    signal?.throwIfAborted();
    return await work();
  } finally {
    signal?.removeEventListener('abort', close);
    signal?.throwIfAborted();
  }
}

export function statusOf(state: ImportState): ImportStatus {
  const { id, status, sheets, undo, queuePlace, reason, guard } = state;
  const progress = status === 'completed' || status === 'undone' ? 1 : overallProgress(state);
  const remarks = sheets
    .flatMap((sheet) => sheet.remarks ?? [])
    .map((each) => render(describeRemark(each)));
  return {
    id,
    status,
    progress,
    ...sumCounts(sheets),
    leftAlone: undo?.leftAlone,
    queuePlace,
    reason,
    guard,
    remarks: remarks.length > 0 ? remarks : undefined,
    noUndo: sheets.find((sheet) => sheet.noUndo)?.noUndo,
  };
}

function addressOf(url: unknown): string {
  const { location } = globalThis as { location?: { href: string } };
  const isAddress = typeof url === 'string' && URL.canParse(url, location?.href);
  const address = isAddress ? new URL(url, location?.href) : undefined;
  if (address?.protocol.startsWith('http')) return address.href;
  throw new RowgateError('bad_request', 'The option "url" must be an http or https address.');
}
