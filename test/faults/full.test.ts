import { jest } from '@jest/globals';
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import { runImport } from '#client';
import { defer } from '../support/cleanup.js';
import { createDatabase, describeMariaDb } from '../support/databases.js';
import { startMariaDb } from '../support/mariadb.js';
import { csvJob, expectNumbers, serve, startRowgate } from '../support/rowgate.js';
import type { JobOptions } from '../support/rowgate.js';

type Server = Awaited<ReturnType<typeof serve>>;

const TABLE = 'CREATE TABLE t (id SERIAL_KEY, n INT NOT NULL, note TEXT)';
const KINDS: [string, JobOptions][] = [
  ['a live', {}],
  ['a background', { background: true }],
  ['an all-or-nothing', { atomic: true }],
];

function wideCsv(rows: number): string {
  const lines = Array.from({ length: rows }, (_, index) => `${index + 1},${'x'.repeat(2000)}\n`);
  return `n,note\n${lines.join('')}`;
}

async function expectStopUntilRoom(
  { db, connection }: Server,
  rows: number,
  kind: JobOptions,
  makeRoom: () => unknown,
) {
  const job = await csvJob(connection, wideCsv(rows), kind);
  // The sender of rows is refused. Whoever watches a job is given its state.
  await runImport(connection, job, { batchRows: 50 }).catch((error) =>
    expect(error).toMatchObject({ code: 'database_error' }),
  );
  const [stored] = await db.column('SELECT COUNT(*) FROM t');
  expect((await connection.request('status', { id: job.id })).state).toMatchObject({
    status: 'interrupted',
    reason: expect.stringContaining('is full'),
    sheets: [{ created: Number(stored), failed: 0 }],
  });

  await makeRoom();
  expect((await runImport(connection, job)).sheets).toMatchObject([{ created: rows, failed: 0 }]);
  await expectNumbers(db, rows);
}

describe('a full SQLite database', () => {
  /** The cap belongs to a connection, so it must be set on the server's own. */
  async function startCapped(freePages: number) {
    const pragma = jest.spyOn(Sqlite.prototype, 'pragma');
    const server = await startRowgate('SQLite', [TABLE]);
    const own = pragma.mock.contexts.at(-1) as Sqlite.Database;
    pragma.mockRestore();
    const pages = Number(own.pragma('page_count', { simple: true }));
    own.pragma(`max_page_count = ${pages + freePages}`);
    return { server, lift: () => own.pragma('max_page_count = 1000000') };
  }

  it.each(KINDS)('stops %s import as its rows arrive', async (_, kind) => {
    const { server, lift } = await startCapped(100);
    await expectStopUntilRoom(server, 400, kind, lift);
  });

  it('stops an all-or-nothing import as it is applied', async () => {
    const { server, lift } = await startCapped(300);
    await expectStopUntilRoom(server, 400, { atomic: true }, lift);
  });
});

describeMariaDb('a full MariaDB tablespace', () => {
  it.each([KINDS[0], KINDS[2]])('stops %s import', async (_, kind) => {
    const flags = ['--innodb-file-per-table=0', '--innodb-data-file-path=ibdata1:12M;ibdata2:8M'];
    const mariaDb = await startMariaDb(flags);
    defer(() => mariaDb.stop());
    const db = await createDatabase('MariaDB', [TABLE], mariaDb.port);
    const server = await serve(db);
    await expectStopUntilRoom(server, 6000, kind, async () => {
      await mariaDb.kill();
      flags[1] += ':autoextend';
      await mariaDb.restart();
      const again = await mysql.createConnection({ uri: db.url, rowsAsArray: true });
      defer(() => again.destroy());
      db.query = async (sql) =>
        Array.from((await again.query(sql))[0] as unknown[][], (row) => Array.from(row, String));
    });
  });
});
