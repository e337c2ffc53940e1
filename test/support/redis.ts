import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { defer, scratchFolder } from './cleanup.js';
import { freePort, waitFor } from './wait.js';

const command = process.env.TEST_REDIS_SERVER;

/** Redis is only ever used with MariaDB. */
export const describeRedis = command && process.env.TEST_MARIADB_PORT ? describe : describe.skip;

export type TestRedis = Awaited<ReturnType<typeof startRedis>>;

/** A throwaway server on a free loopback port, for the current test. It keeps nothing on disk. */
export async function startRedis({ password = '' } = {}) {
  const port = await freePort();
  const url = `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`;
  const flags = [
    '--port',
    `${port}`,
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    '--requirepass',
    password,
  ];
  const cwd = scratchFolder();
  let server: ChildProcess | undefined;

  async function connect(): Promise<Redis> {
    const client = new Redis(url, { lazyConnect: true, retryStrategy: null, protocol: 2 });
    await client.on('error', () => undefined).connect();
    return client;
  }

  /** Sends one command, on a connection of its own. */
  async function call(name: string, ...args: string[]): Promise<unknown> {
    const client = await connect();
    return client.call(name, ...args).finally(() => client.disconnect());
  }

  /** After `kill`, it comes back on the same port with all its data gone. */
  async function start(): Promise<void> {
    server ??= spawn(command ?? 'redis-server', flags, { cwd, stdio: 'ignore' });
    await waitFor('Redis to start', () => call('PING').catch(() => false));
  }

  async function kill(): Promise<void> {
    const doomed = server;
    server = undefined;
    if (doomed?.kill('SIGKILL')) await once(doomed, 'exit');
  }

  defer(kill);
  await start();
  return {
    url,
    port,
    connect,
    call,
    start,
    kill,
    flush: () => call('FLUSHALL'),
    /** It keeps its connections open, and answers nothing until `thaw`. */
    freeze: () => void server?.kill('SIGSTOP'),
    thaw: () => void server?.kill('SIGCONT'),
  };
}
