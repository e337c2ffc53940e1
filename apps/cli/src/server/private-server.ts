import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { RowgateError } from '#protocol';
import type { ServerSettings } from '#server';
import { webhookFrom, type DatabaseOptions } from '../options.js';

export type ChildMessage =
  | { type: 'ready'; url: string }
  | { type: 'refused'; message: string }
  | { type: 'stopped'; peakMemory: number };

export interface PrivateServer {
  url: string;
  token: string;
  /** Resolves with the most memory that the server used, in bytes, if it lived to tell. */
  stop(): Promise<number | undefined>;
  /** Resolves when the process has ended, asked to or not. */
  exited: Promise<unknown>;
}

/** Whoever runs the command holds the database's password, so a quota would protect nothing. */
const PRIVATE_LIMITS: ServerSettings['limits'] = {
  maxImportRows: Number.MAX_SAFE_INTEGER,
  maxImportBytes: Number.MAX_SAFE_INTEGER,
  maxStoredFailures: Number.MAX_SAFE_INTEGER,
  maxParkedBytes: Number.MAX_SAFE_INTEGER,
  maxIdleSeconds: 24 * 60 * 60,
};

/** A server for one command's duration. It is a process of its own, so it gets its own core. */
export async function startPrivateServer(options: DatabaseOptions): Promise<PrivateServer> {
  const child = fork(new URL('./private-server-process.js', import.meta.url), {
    // Whatever it prints goes to standard error, so that `--json` stays clean.
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  const exited = once(child, 'exit');
  const nextMessage = async (): Promise<ChildMessage | undefined> => {
    const [message] = await Promise.race([once(child, 'message'), exited.then(() => [])]);
    return message as ChildMessage | undefined;
  };

  // Other users of this machine can reach its loopback too.
  const token = randomBytes(24).toString('hex');
  const { database, config, tables, window, retentionDays, createTable } = options;
  const settings: ServerSettings = {
    database,
    config,
    tables,
    window,
    retentionDays,
    limits: PRIVATE_LIMITS,
    token,
    webhook: webhookFrom(options),
    host: '127.0.0.1',
    port: 0,
    isPrivate: true,
    mustExist: !createTable,
  };
  child.send(settings);

  const first = await nextMessage();
  if (first?.type !== 'ready') {
    const message = first?.type === 'refused' ? first.message : 'The private server did not start.';
    throw new RowgateError('bad_configuration', message);
  }
  const stop = async (): Promise<number | undefined> => {
    if (!child.connected) return undefined;
    child.send('stop', () => undefined);
    const last = await nextMessage();
    await exited;
    return last?.type === 'stopped' ? last.peakMemory : undefined;
  };
  return { url: first.url, token, stop, exited };
}
