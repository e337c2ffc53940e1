import { Connection, followImport, runImport } from '#client';
import { defer } from '../support/cleanup.js';
import { createDatabase, describeMariaDb, onEachDatabase } from '../support/databases.js';
import type { Engine, TestDatabase } from '../support/databases.js';
import { csvJob, expectNumbers, NUMBERS_TABLE, numbersCsv } from '../support/rowgate.js';
import { serve, startRowgate } from '../support/rowgate.js';
import { startMariaDb, type MariaDb } from '../support/mariadb.js';
import { startProxy } from '../support/proxy.js';
import { waitFor } from '../support/wait.js';
import { startCommitGate } from './commit-gate.js';
import { writing } from './stations.js';

const ROWS = 400;
type Server = Awaited<ReturnType<typeof serve>>;

/** Sends half a file, has `fault` strike once some of it is committed, and sends the rest. */
async function importThrough({ connection }: Server, fault: () => Promise<unknown>) {
  const job = await csvJob(connection, numbersCsv(ROWS));
  let read = 0;
  let struck: Promise<unknown> | undefined;
  async function* readSheet() {
    for await (const chunk of job.readSheet()) {
      for (const row of chunk.rows) {
        if (row.number === ROWS / 2)
          await (struck ??= waitFor('a commit', () => read >= 150).then(fault));
        yield { ...chunk, rows: [row] };
      }
    }
  }
  const ended = runImport(
    connection,
    { ...job, readSheet },
    { batchRows: 50, onState: ({ sheets }) => (read = sheets[0].read) },
  );
  return { job, ended };
}

async function expectStop(server: Server, fault: string, cause: RegExp, repair: string) {
  const { db, connection } = server;
  const { job, ended } = await importThrough(server, () => db.query(fault));
  const message = expect.stringMatching(cause);
  await expect(ended).rejects.toMatchObject({ code: 'database_error', message });
  expect((await connection.request('status', { id: job.id })).state).toMatchObject({
    status: 'interrupted',
    reason: message,
    sheets: [{ created: 150, failed: 0 }],
  });

  await db.query(repair);
  expect((await runImport(connection, job)).sheets).toMatchObject([{ created: ROWS, failed: 0 }]);
  await expectNumbers(db, ROWS);
}

const ALTERATIONS: Record<Engine, [fault: string, repair: string][]> = {
  SQLite: [
    [
      "CREATE TRIGGER no BEFORE INSERT ON t BEGIN SELECT RAISE(ABORT, 'no'); END",
      'DROP TRIGGER no',
    ],
  ],
  MariaDB: [
    ['ALTER TABLE t MODIFY n TINYINT UNSIGNED NOT NULL', 'ALTER TABLE t MODIFY n BIGINT NOT NULL'],
    ['ALTER TABLE t MODIFY n FLOAT NOT NULL', 'ALTER TABLE t MODIFY n INT NOT NULL'],
    ['ALTER TABLE t ADD extra INT NOT NULL', 'ALTER TABLE t ALTER extra SET DEFAULT 0'],
    ['ALTER TABLE t ADD CONSTRAINT low CHECK (n < 300)', 'ALTER TABLE t DROP CONSTRAINT low'],
    [
      "CREATE TRIGGER no BEFORE INSERT ON t FOR EACH ROW SIGNAL SQLSTATE '45000'",
      'DROP TRIGGER no',
    ],
  ],
};

onEachDatabase((engine) => {
  it.each(ALTERATIONS[engine])('stops, and fails no row, after %s', async (fault, repair) => {
    await expectStop(await startRowgate(engine, [NUMBERS_TABLE]), fault, /was altered/, repair);
  });

  it('stops when its table is renamed', async () => {
    const server = await startRowgate(engine, [NUMBERS_TABLE]);
    await expectStop(server, 'ALTER TABLE t RENAME TO u', /renamed/, 'ALTER TABLE u RENAME TO t');
  });
});

/** A user who may write to the target, and to Rowgate's own tables, by separate grants. */
async function serveAsUser(db: TestDatabase) {
  const name = new URL(db.url).pathname.slice(1);
  const user = `${name}@localhost`;
  await (await serve(db)).close();
  await db.query(`CREATE USER ${user}`);
  await db.query(`GRANT SELECT, CREATE ON ${name}.* TO ${user}`);
  for (const table of await db.column('SHOW TABLES'))
    await db.query(`GRANT ALL ON ${table} TO ${user}`);
  return { user, server: await serve({ ...db, url: db.url.replace('root@', `${name}@`) }) };
}

describeMariaDb('MariaDB', () => {
  // Without the second, not even the stop can be stored, as in a full or read-only database.
  it.each(['INSERT ON t', 'UPDATE ON rowgate_imports'])('stops on losing %s', async (right) => {
    const { user, server } = await serveAsUser(await createDatabase('MariaDB', [NUMBERS_TABLE]));
    await expectStop(server, `REVOKE ${right} FROM ${user}`, /denied/, `GRANT ${right} TO ${user}`);
  });

  it('notices an alteration that came while it was cut off', async () => {
    const server = await startRowgate('MariaDB', [NUMBERS_TABLE]);
    const proxy = await startProxy(server.url);
    const connection = await Connection.open({ url: proxy.url });
    defer(() => connection.close());
    const { ended } = await importThrough({ ...server, connection }, async () => {
      await server.db.query('ALTER TABLE t MODIFY n TINYINT UNSIGNED NOT NULL');
      proxy.cut();
    });
    await expect(ended).rejects.toThrow('was altered');
  });

  it('says that it waits for the database, and gives up after its time', async () => {
    const db = await createDatabase('MariaDB', [NUMBERS_TABLE]);
    const proxy = await startProxy(db.url);
    const server = await serve({ ...db, url: proxy.url });
    const waits: unknown[] = [];
    const onWaiting = (what?: string) => waits.push(what);
    const connection = await Connection.open({ url: server.url, reconnectMs: 1000, onWaiting });
    defer(() => connection.close());
    const { ended } = await importThrough({ ...server, connection }, async () => proxy.close());
    await expect(ended).rejects.toMatchObject({ code: 'database_unavailable' });
    expect(waits).toEqual([expect.stringContaining('database'), undefined]);
  });

  it('takes a dry run through a lost commit, with the stored rows that it had copied', async () => {
    const db = await createDatabase('MariaDB', [
      'CREATE TABLE t (n INT NOT NULL, note VARCHAR(40), UNIQUE (note(9)))',
      "INSERT INTO t VALUES (1, 'row 300')",
    ]);
    const gate = await startCommitGate(db.url);
    const { importCsv } = await serve({ ...db, url: gate.url });
    gate.traps.push({ ...writing(1), moment: 'before', spring: gate.cut });
    const { problems } = await importCsv(numbersCsv(ROWS), { dryRun: true, batchRows: 50 });
    expect([gate.traps, problems]).toEqual([[], [[301, 'note', 'duplicate']]]);
  });
});

describeMariaDb('a MariaDB of its own', () => {
  let mariaDb: MariaDb;
  beforeAll(async () => {
    mariaDb = await startMariaDb(['--innodb-lock-wait-timeout=1']);
  });
  afterAll(() => mariaDb.stop());
  const create = () => createDatabase('MariaDB', [NUMBERS_TABLE], mariaDb.port);

  it('outlasts a lock timeout', async () => {
    const server = await serve(await create());
    const { db, url } = server;
    const { ended } = await importThrough(server, async () => {
      await db.query('BEGIN');
      await db.query('SELECT * FROM t FOR UPDATE');
    });
    await waitFor('a retry', async () =>
      /cause="lock_timeout"} [1-9]/.test(await (await fetch(`${url}/metrics`)).text()),
    );
    await db.query('COMMIT');
    expect((await ended).status).toBe('completed');
    await expectNumbers(db, ROWS);
  });

  it('shows why a job has stopped while it is read-only', async () => {
    const { server } = await serveAsUser(await create());
    const { db, connection } = server;
    const job = await csvJob(connection, numbersCsv(5000), { background: true });
    await runImport(connection, job, { batchRows: 50, detach: true });
    await db.query('SET GLOBAL read_only = 1');
    expect(await followImport(connection, job.id)).toMatchObject({
      status: 'interrupted',
      reason: expect.stringContaining('read-only'),
    });

    await db.query('SET GLOBAL read_only = 0');
    expect((await runImport(connection, job)).status).toBe('completed');
    await expectNumbers(db, 5000);
  });
});
