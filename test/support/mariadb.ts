import { execFileSync, spawn } from 'node:child_process';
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
  stop(): Promise<void>;
}

/** A throwaway server on a free loopback port, with MariaDB's own defaults and a root with no password. */
export async function startMariaDb(flags: string[] = []): Promise<MariaDb> {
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
  execFileSync(
    'mariadb-install-db',
    [...common, '--auth-root-authentication-method=normal', '--skip-test-db'],
    { stdio: 'ignore' },
  );

  const address = [`--socket=${socket}`, `--port=${port}`, '--bind-address=127.0.0.1'];
  const server = spawn(findCommand('mariadbd') ?? 'mariadbd', [...common, ...address, ...flags], {
    stdio: 'ignore',
  });
  const exited = once(server, 'exit');
  const kill = (): void => void server.kill('SIGKILL');
  process.on('exit', kill);

  await waitFor('MariaDB to start', async () => {
    const connection = await mysql
      .createConnection({ socketPath: socket, user: 'root' })
      .catch(() => undefined);
    await connection?.end();
    return connection !== undefined;
  });

  async function stop(): Promise<void> {
    process.off('exit', kill);
    kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
  return { port, socket, pid: server.pid ?? 0, stop };
}
