import mysql from 'mysql2/promise';
import { defer } from '../support/cleanup.js';
import { startCommand } from '../support/command.js';
import { createDatabase } from '../support/databases.js';
import type { MariaDb } from '../support/mariadb.js';
import { startProxy } from '../support/proxy.js';
import { freePort } from '../support/wait.js';
import { startCommitGate } from './commit-gate.js';

type Command = ReturnType<typeof startCommand>;
export type World = Awaited<ReturnType<typeof startWorld>>;

/** Nothing but the id is unique, so that a row written twice would show. */
const TABLE = 'CREATE TABLE t (id SERIAL_KEY, n INT NOT NULL, note VARCHAR(40))';

/** A client, a line, a server, a gate and a database, each of which can be broken and mended. */
export async function startWorld(
  mariaDb: Pick<MariaDb, 'port'>,
  { serverArgs = [] as string[], restartsOften = false } = {},
) {
  const { url: databaseUrl } = await createDatabase('MariaDB', [TABLE], mariaDb.port);
  const gate = await startCommitGate(databaseUrl);
  const port = await freePort();
  const serverUrl = `http://127.0.0.1:${port}`;
  const line = await startProxy(serverUrl);
  let server: Command;
  let client: Command | undefined;
  let mending: Promise<unknown> = Promise.resolve();
  defer(() => mending);

  const args = ['serve', '--port', `${port}`, '--database', gate.url, ...serverArgs];
  const standBy = () => startCommand(args, { main: 'test/faults/standby.js' });
  let standby: Command | undefined;

  async function startServer(): Promise<void> {
    server = standby ?? standBy();
    standby = restartsOften ? standBy() : undefined;
    await server.says(/Standing by/);
    server.child.kill('SIGUSR2');
    const up = server.says(/running at/);
    const failed = server.done.then(({ stderr }) => Promise.reject(new Error(stderr)));
    await Promise.race([up, failed]);
  }
  await startServer();

  return {
    gate,
    line,
    serverUrl,
    databaseUrl,
    startServer,
    /** Repairs run beside whatever is going on, one after another. */
    mend: (repair: () => Promise<unknown>) => void (mending = mending.then(repair)),
    mended: () => mending,

    signalServer(signal: NodeJS.Signals) {
      server.child.kill(signal);
      return server.done;
    },

    /** Starts the client again whenever it has been killed, as a person or cron would. */
    async runClient(start: () => Command) {
      for (;;) {
        client = start();
        const result = await client.done;
        if (client.child.signalCode !== 'SIGKILL') return result;
      }
    },

    async killClient(): Promise<void> {
      client?.child.kill('SIGKILL');
      await client?.done;
    },

    /** On a new connection each time, since the database may have been restarted. */
    async query(sql: string): Promise<unknown[][]> {
      const connection = await mysql.createConnection({ uri: databaseUrl, rowsAsArray: true });
      const [rows] = await connection.query(sql).finally(() => connection.end());
      return Array.isArray(rows) ? Array.from(rows as unknown[][], (row) => Array.from(row)) : [];
    },
  };
}
