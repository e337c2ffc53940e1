import { randomBytes } from 'node:crypto';
import { hasErrorCode } from '#protocol';
import type { ServerSettings } from '#server';
import { webhookFrom, type DatabaseOptions } from '../common/options.js';
import { forkServer, type ServerProcess } from './server-process.js';

export interface PrivateServer extends Pick<ServerProcess, 'url' | 'stop'> {
  token: string;
  /** Resolves when it has been stopped, or has died and can't be started again. */
  ended: Promise<unknown>;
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
    lineage: randomBytes(8).toString('hex'),
    webhook: webhookFrom(options),
    host: '127.0.0.1',
    port: 0,
    isPrivate: true,
    mustExist: !createTable,
  };
  let current = await forkServer(settings);
  const { url } = current;
  const stopping = new AbortController();

  /** Another takes a dead one's place, for as long as the command cares to wait. */
  async function keepRunning(): Promise<void> {
    for (await current.exited; !stopping.signal.aborted; await current.exited) {
      try {
        current = await forkServer({ ...settings, port: Number(new URL(url).port) });
      } catch (error) {
        if (!hasErrorCode(error, 'database_unavailable')) return;
      }
      await stopIfAsked();
    }
  }

  async function stopIfAsked(): Promise<number | undefined> {
    return stopping.signal.aborted ? current.stop() : undefined;
  }

  function stop(): Promise<number | undefined> {
    stopping.abort();
    return stopIfAsked();
  }
  return { url, token, stop, ended: keepRunning() };
}
