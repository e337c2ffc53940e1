import { setTimeout as sleep } from 'node:timers/promises';
import { Connection, DEFAULT_RECONNECT_MS, retrying, type OnWaiting } from '#client';
import { UsageError } from '../common/exit-codes.js';
import type { ServerOptions } from '../common/options.js';
import { say } from '../output/terminal.js';
import { startPrivateServer } from './private-server.js';

export interface ServerLink {
  connection: Connection;
  /** Says what is being waited for. A progress display puts its own in its place. */
  note: (line: string) => void;
  /** Resolves with a private server's peak memory in bytes. It may be called more than once. */
  close(): Promise<number | undefined>;
}

/** Reaches the server named by `--url`, or starts a private one on `--database`. */
export async function withServer<Result>(
  options: ServerOptions,
  work: (link: ServerLink) => Promise<Result>,
  { waitsToOpen = false } = {},
): Promise<Result> {
  const link = await openLink(options, waitsToOpen);
  try {
    return await work(link);
  } finally {
    await link.close();
  }
}

async function openLink(options: ServerOptions, waitsToOpen: boolean): Promise<ServerLink> {
  const { url, token, reconnectSeconds = DEFAULT_RECONNECT_MS / 1000 } = options;
  const reconnectMs = reconnectSeconds * 1000;
  const voice = { note: say };
  let isOpen = false;
  const onWaiting: OnWaiting = (what, cause) => {
    // What has never answered may just be mistyped.
    if (!isOpen && cause) voice.note(describeFirstWait(cause, reconnectSeconds));
    else voice.note(what ?? 'No longer waiting.');
  };
  const waiting = { reconnectMs, waitsToOpen, onWaiting };

  if (url !== undefined) {
    const connection = await Connection.open({ url, token, ...waiting });
    isOpen = true;
    const close = (): Promise<undefined> => {
      connection.close();
      return Promise.resolve(undefined);
    };
    return Object.assign(voice, { connection, close });
  }
  // Falling back on the sample database would let a cron job succeed into the wrong place.
  if (!options.database) {
    throw new UsageError('Say where to work: --url for a running server, or --database.');
  }

  const waiter = { timeoutMs: waitsToOpen ? reconnectMs : 0, onWaiting, pause: sleep };
  const server = await retrying(waiter, () => startPrivateServer(options));
  const connection = await Connection.open({ ...server, ...waiting }).catch(
    async (error: unknown) => {
      await server.stop();
      throw error;
    },
  );
  isOpen = true;
  // Once it has ended for good, there is no use in waiting for it.
  void server.ended.then(() => connection.close());
  const close = (): Promise<number | undefined> => {
    connection.close();
    return server.stop();
  };
  return Object.assign(voice, { connection, close });
}

function describeFirstWait({ message }: Error, seconds: number): string {
  return (
    `${message}\nWaiting up to ${seconds} s for it. ` +
    'Ctrl-C gives up, and --reconnect-seconds 0 never waits.'
  );
}
