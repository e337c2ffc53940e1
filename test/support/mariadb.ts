import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import mysql from 'mysql2/promise';
import { findCommand } from './tools.js';
import { freePort, waitFor } from './wait.js';

export interface MariaDb {
  port: number;
  socket: string;
  pid: number;
  /** Ends it with SIGKILL, and keeps its files for `restart`. */
  kill(): Promise<void>;
  restart(): Promise<void>;
  stop(): Promise<void>;
}

/**
 * A throwaway server on a free loopback port, with its own defaults and a root with no password.
 * Given the path of a `mysqld`, it is MySQL instead.
 */
export async function startMariaDb(flags: string[] = [], mysqld?: string): Promise<MariaDb> {
  const folder = mkdtempSync(join(tmpdir(), 'rowgate-mariadb-'));
  const socket = join(folder, 'socket');
  const port = await freePort();
  // Two servers that share a temporary folder delete each other's files as they start.
  const common = [
    '--no-defaults',
    `--datadir=${folder}/data`,
    `--tmpdir=${folder}`,
    `--user=${userInfo().username}`,
  ];
  const installing = mysqld
    ? ['--initialize-insecure']
    : ['--auth-root-authentication-method=normal', '--skip-test-db'];
  execFileSync(mysqld ?? 'mariadb-install-db', [...common, ...installing], { stdio: 'ignore' });

  const address = [`--socket=${socket}`, `--port=${port}`, '--bind-address=127.0.0.1'];
  if (mysqld) address.push('--mysqlx=OFF');
  let server: ChildProcess;
  let exited: Promise<unknown>;
  const signal = (): void => void server.kill('SIGKILL');
  process.on('exit', signal);

  async function start(): Promise<void> {
    server = spawn(
      mysqld ?? findCommand('mariadbd') ?? 'mariadbd',
      [...common, ...address, ...flags],
      {
        stdio: 'ignore',
      },
    );
    exited = once(server, 'exit');
    await waitFor('MariaDB to start', async () => {
      const connection = await mysql
        .createConnection({ socketPath: socket, user: 'root' })
        .catch(() => undefined);
      await connection?.end();
      return connection !== undefined;
    });
  }

  async function kill(): Promise<void> {
    signal();
    await exited;
  }

  async function stop(): Promise<void> {
    process.off('exit', signal);
    await kill();
    rmSync(folder, { recursive: true, force: true });
  }

  await start();
  return {
    port,
    socket,
    get pid() {
      return server.pid ?? 0;
    },
    kill,
    restart: start,
    stop,
  };
}
