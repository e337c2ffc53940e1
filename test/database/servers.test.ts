// MySQL and MariaDB servers that are set up otherwise than by default, or lack something.
import { execFileSync } from 'node:child_process';
import { runImport } from '#client';
import { rowgate, startServeCommand } from '../support/command.js';
import { defer } from '../support/cleanup.js';
import {
  createDatabase,
  describeMariaDb,
  isMysql,
  type TestDatabase,
} from '../support/databases.js';
import { startMariaDb, type MariaDb } from '../support/mariadb.js';
import { startProxy } from '../support/proxy.js';
import {
  csv,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  serve,
} from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const start = (...flags: string[]) => startMariaDb(flags, process.env.TEST_MYSQLD);

describeMariaDb('a MariaDB of its own, which logs statements', () => {
  let server: MariaDb;
  beforeAll(async () => {
    server = await start('--log-bin=binlog', '--server-id=1', '--binlog-format=STATEMENT');
  });
  afterAll(() => server.stop());
  const create = (...schema: string[]) => createDatabase('MariaDB', schema, server.port);

  const SHOP = [
    'CREATE TABLE t (id INT PRIMARY KEY)',
    'CREATE TABLE orders (id SERIAL_KEY, t_id INT, FOREIGN KEY (t_id) REFERENCES t (id) ON DELETE CASCADE)',
  ];

  /** Commits an order only once Rowgate waits for its customer. */
  async function orderDuring<Result>(db: TestDatabase, work: () => Promise<Result>) {
    await db.query('BEGIN');
    await db.query('INSERT INTO orders (t_id) VALUES (1)');
    const result = work();
    const waiting =
      "SELECT 1 FROM information_schema.PROCESSLIST WHERE INFO LIKE '%FOR UPDATE%' AND TIME >= 1 AND ID <> CONNECTION_ID()";
    await waitFor('a wait for the lock', async () => (await db.query(waiting)).length > 0);
    await db.query('COMMIT');
    return result;
  }

  it('spares a row that comes to be referred to while undo waits for it', async () => {
    const { db, importCsv, undo } = await serve(await create(...SHOP));
    const { id } = (await importCsv(csv('id', '1', '2'))).state;
    expect((await orderDuring(db, () => undo(id))).leftAlone).toEqual([['id = 1', 'referenced']]);
    expect(await db.column('SELECT t_id FROM orders')).toEqual(['1']);
  });

  it('does not replace a row that comes to be referred to while it empties another table', async () => {
    const db = await create(
      ...SHOP,
      'INSERT INTO t VALUES (1)',
      'CREATE TABLE u (id INT PRIMARY KEY)',
      'INSERT INTO u VALUES (1)',
    );
    const { connection } = await serve(db);
    const job = await csvJob(connection, csv('id', '2'), { mode: 'replace' });
    const [sheet] = job.plan.sheets;
    const plan = { sheets: [sheet, { ...sheet, importer: 'u' }] };
    const state = await orderDuring(db, () => runImport(connection, { ...job, plan }));
    expect(state.reason).toContain('rows of orders refer to its rows');
    expect(await db.column('SELECT t_id FROM orders')).toEqual(['1']);
  });

  it('gives the same results whatever its variables are', async () => {
    const db = await create(
      'CREATE TABLE teams (id INT PRIMARY KEY)',
      `CREATE TABLE t (id SERIAL_KEY, n INT NOT NULL UNIQUE CHECK (n > 0), note VARCHAR(40), team INT,
         FOREIGN KEY (team) REFERENCES teams (id))`,
      "INSERT INTO t (n, note) VALUES (1, 'old')",
    );
    const variables = {
      sql_safe_updates: 1,
      sql_select_limit: 100,
      max_join_size: 10,
      sql_auto_is_null: 1,
      foreign_key_checks: 0,
      unique_checks: 0,
      autocommit: 0,
      completion_type: "'CHAIN'",
      sql_notes: 0,
      lc_messages: "'de_DE'",
      ...(!isMysql && { check_constraint_checks: 0 }),
    };
    const names = Object.keys(variables);
    const before = (await db.query(`SELECT ${names.map((name) => `@@GLOBAL.${name}`).join()}`))[0];
    const setAll = (values: unknown[]) =>
      db.query(`SET ${names.map((name, index) => `GLOBAL ${name} = ${values[index]}`).join()}`);
    await setAll(Object.values(variables));
    defer(() => setAll(before));

    const { importCsv, undo } = await serve(db);
    const duplicate = await importCsv(csv('n', '1', '0'));
    expect(duplicate.problems).toMatchObject([[2, 'n', 'duplicate'], { 0: 3, 2: 'check_failed' }]);
    for (const mode of ['upsert', 'replace'] as const) {
      const { state } = await importCsv(numbersCsv(301), { mode });
      await expectNumbers(db, 301);
      expect((await undo(state.id)).leftAlone).toEqual([]);
      expect(await db.query('SELECT n, note FROM t')).toEqual([['1', 'old']]);
    }
  });

  (isMysql ? it.skip : it)(
    'follows a failover, and is unhealthy until there is a primary',
    async () => {
      const db = await create(NUMBERS_TABLE);
      const name = new URL(db.url).pathname.slice(1);
      const grant = `CREATE USER ${name}@localhost; GRANT ALL ON ${name}.* TO ${name}@localhost;`;
      const client = (target: MariaDb, input: string | Buffer) =>
        execFileSync('mariadb', ['--no-defaults', '-N', '-uroot', `--socket=${target.socket}`], {
          input,
        }).toString();
      client(server, grant);
      const proxy = await startProxy(db.url.replace('root@', `${name}@`));
      const [busy, idle] = [
        await serve({ ...db, url: proxy.url }),
        await serve({ ...db, url: proxy.url }),
      ];
      await Promise.all([1, 2, 3, 4].map(() => busy.importCsv(numbersCsv(1))));
      const health = async () => (await fetch(`${idle.url}/healthz`)).status;
      expect(await health()).toBe(200);

      await db.query('SET GLOBAL read_only = 1');
      defer(() => db.query('SET GLOBAL read_only = 0'));
      expect(await health()).toBe(503);

      const successor = await start();
      defer(() => successor.stop());
      client(
        successor,
        execFileSync('mariadb-dump', [
          '--no-defaults',
          '-uroot',
          `--socket=${server.socket}`,
          '--databases',
          name,
        ]),
      );
      client(successor, grant);
      proxy.redirect(successor.port);

      const { state } = await busy.importCsv(numbersCsv(5));
      expect(client(successor, `SELECT COUNT(*) FROM ${name}.t`)).toBe('9\n');
      expect(await health()).toBe(200);
      await waitFor('the idle server to read from the new primary', () =>
        idle.connection.request('status', { id: state.id }).catch(() => undefined),
      );
      await Promise.all([busy.close(), idle.close()]);
    },
  );
});

describeMariaDb('MariaDB', () => {
  /** The database, to which these words mean nothing. */
  async function lacking(word: string, ...schema: string[]) {
    const db = await createDatabase('MariaDB', schema);
    const misspelt = `${word.slice(0, -1)}X`;
    const garble = (bytes: Buffer) =>
      Buffer.from(bytes.toString('latin1').replaceAll(word, misspelt), 'latin1');
    return { ...db, url: `${(await startProxy(db.url, garble)).url}?ssl-mode=DISABLED` };
  }

  it('says beforehand what it cannot do without JSON_TABLE', async () => {
    const db = await lacking(
      'JSON_TABLE',
      'CREATE TABLE teams (id INT PRIMARY KEY, name VARCHAR(9))',
      'CREATE TABLE t (n INT PRIMARY KEY, team_id INT, FOREIGN KEY (team_id) REFERENCES teams (id))',
    );
    await (await startServeCommand(['--database', db.url])).says(/lacks JSON_TABLE/);
    const command = [
      'import',
      '-',
      '--to',
      't',
      '--header-row',
      '1',
      '--database',
      db.url,
      '--json',
    ];
    expect(
      await rowgate(command, { input: csv('n,team_id', '1,', '1,', '2,7', '3,') }),
    ).toMatchObject({
      stderr: expect.stringContaining(
        "This import can't be undone. This database lacks JSON_TABLE",
      ),
      json: { status: 'completed', sheets: [{ created: 2, failed: 2 }] },
    });

    const { importCsv } = await serve(db);
    for (const options of [{ mode: 'upsert' }, { mode: 'replace' }, { dryRun: true }] as const)
      await expect(importCsv(csv('n', '5'), options)).rejects.toThrow('JSON_TABLE');
    await expect(importCsv(csv('n,team', '5,Red'))).rejects.toThrow('JSON_TABLE');
    await importCsv(csv('n', '5'), { mode: 'replace', withoutUndo: true });
    expect(await db.column('SELECT n FROM t')).toEqual(['5']);
  });

  it('warns, and works, without GET_LOCK', async () => {
    const db = await lacking('GET_LOCK', NUMBERS_TABLE);
    await (await startServeCommand(['--database', db.url])).says(/refuses GET_LOCK/);
    await (await serve(db)).importCsv(numbersCsv(3), { background: true });
    await expectNumbers(db, 3);
  });
});
