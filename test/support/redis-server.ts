import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { Redis } from 'ioredis';
import { findCommand } from './tools.js';
import { freePort, waitFor } from './wait.js';

/** A throwaway server on a free loopback port. It keeps nothing on disk. */
export async function startRedisServer({ password = '' } = {}) {
  const port = await freePort();
  const url = `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`;
  const flags = [
    '--port',
    `${port}`,
    '--bind',
    '127.0.0.1',
    '--dbfilename',
    `rowgate-${randomUUID()}.rdb`,
    '--save',
    '',
    '--requirepass',
    password,
  ];
  let server: ChildProcess | undefined;
  const killAtExit = (): void => void server?.kill('SIGKILL');

  async function connect(): Promise<Redis> {
    const client = new Redis(url, { lazyConnect: true, retryStrategy: null });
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
    server ??= spawn(findCommand('redis-server') ?? 'redis-server', flags, {
      cwd: tmpdir(),
      stdio: 'ignore',
    });
    process.off('exit', killAtExit).on('exit', killAtExit);
    await waitFor('Redis to start', () => call('PING').catch(() => false));
  }

  async function kill(): Promise<void> {
    process.off('exit', killAtExit);
    const doomed = server;
    server = undefined;
    if (doomed?.kill('SIGKILL')) await once(doomed, 'exit');
  }

  await start();
  return {
    url,
    port,
    pid: () => server?.pid ?? 0,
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
