import { setTimeout as sleep } from 'node:timers/promises';
import { followImport } from '#client';
import { rowgateMigrations } from '#importer';
import { createDatabase, describeMariaDb, onEachDatabase } from '../support/databases.js';
import { importPlanned } from '../support/plans.js';
import { connect, csv, expectNumbers, NUMBERS_TABLE, numbersCsv } from '../support/rowgate.js';
import { plainDataSource, startHost } from './host.js';

const OPEN = { authenticate: 'open-to-anyone', tables: 'all' };
const VALUES = `CREATE TABLE t (id BIGINT PRIMARY KEY, day DATE, moment DATETIME,
  price DECIMAL(15, 2), note VARCHAR(40))`;

async function expectExactValues(engine, options) {
  const db = await createDatabase(engine, [VALUES]);
  const dataSource = await plainDataSource(db, options);
  const connection = await connect((await startHost(dataSource, OPEN)).url);
  const header = 'id,day,moment,price,note';
  const first = [
    '9007199254740993',
    '2026-03-29',
    '2026-03-29 02:30:00',
    '1234567890123.45',
    'Łódź 🙂',
  ];
  const second = [first[0], '1999-12-31', '1999-12-31 23:59:59', '0.01', '東京'];
  const upsert = (row) => importPlanned(connection, csv(header, row.join()), { mode: 'upsert' });

  await upsert(first);
  expect((await upsert(first)).sheet).toMatchObject({ unchanged: 1 });
  const { id } = await upsert(second);
  expect(await db.query('SELECT * FROM t')).toEqual([second]);
  await connection.request('undo', { id });
  await followImport(connection, id);
  expect(await db.query('SELECT * FROM t')).toEqual([first]);
  const shown = await connection.request('tableRows', { importer: 't', offset: 0, limit: 1 });
  expect(shown.rows).toEqual([first]);
  return dataSource;
}

onEachDatabase((engine) => {
  it('keeps values exact on a default data source', async () => {
    await expectExactValues(engine, {});
  });

  it("runs its migrations among the host's", async () => {
    const db = await createDatabase(engine, [NUMBERS_TABLE]);
    const dataSource = await plainDataSource(db, { migrations: [...rowgateMigrations] });
    const options = { ...OPEN, migrations: 'host' };
    const host = await startHost(dataSource, options, {
      prepare: () => dataSource.runMigrations(),
    });
    await importPlanned(await connect(host.url), numbersCsv(3));
    await expectNumbers(db, 3);
    await host.close();
    await dataSource.undoLastMigration();
    await expect(db.query('SELECT * FROM rowgate_imports')).rejects.toMatchObject({
      message: expect.stringContaining('rowgate_imports'),
    });
  });
});

describeMariaDb('MariaDB', () => {
  it('keeps values exact under unhelpful driver settings, and leaves none of its own behind', async () => {
    const settings = {
      charset: 'latin1',
      timezone: '+09:00',
      supportBigNumbers: false,
      bigNumberStrings: false,
      poolSize: 2,
    };
    const dataSource = await expectExactValues('MariaDB', settings);
    const untouched = await plainDataSource({ url: dataSource.options.url }, settings);
    const query = `SELECT @@sql_mode, @@time_zone, @@group_concat_max_len, @@tx_isolation,
      @@character_set_client, @@character_set_results, @@collation_connection, SLEEP(0.05)`;
    const expected = await untouched.query(query);
    expect(await Promise.all([dataSource.query(query), dataSource.query(query)])).toEqual([
      expected,
      expected,
    ]);
  });
});

describe("SQLite's one connection", () => {
  async function start() {
    const db = await createDatabase('SQLite', [NUMBERS_TABLE, 'CREATE TABLE log (n INT)']);
    const dataSource = await plainDataSource(db);
    const connection = await connect((await startHost(dataSource, OPEN)).url);
    return { db, dataSource, connection };
  }

  it("loses no batch to the host's rollbacks, and keeps none of what they roll back", async () => {
    const { db, dataSource, connection } = await start();
    const [before] = await dataSource.query('PRAGMA synchronous');
    let isDone = false;
    const importing = importPlanned(connection, numbersCsv(3000)).finally(() => (isDone = true));
    while (!isDone) {
      const rollingBack = dataSource.transaction(async (manager) => {
        await manager.query('INSERT INTO log VALUES (1)');
        await sleep(3);
        throw new Error('Changed my mind');
      });
      await expect(rollingBack).rejects.toThrow('Changed my mind');
      await sleep(6);
    }
    await importing;
    await expectNumbers(db, 3000);
    expect(await db.query('SELECT * FROM log')).toEqual([]);
    expect(await dataSource.query('PRAGMA synchronous')).toEqual([before]);
  });

  it("loses none of the host's writes to its own rollback", async () => {
    const { db, dataSource, connection } = await start();
    const writes = [];
    const timer = setInterval(() => {
      writes.push(dataSource.transaction((manager) => manager.query('INSERT INTO log VALUES (1)')));
    }, 5);
    const { state } = await importPlanned(connection, `${numbersCsv(5000)}x,y\n`, {
      atomic: true,
    }).finally(() => clearInterval(timer));
    await Promise.all(writes);
    expect(state).toMatchObject({ status: 'failed', rolledBack: true });
    expect(await db.column('SELECT COUNT(*) FROM t')).toEqual(['0']);
    expect(await db.column('SELECT COUNT(*) FROM log')).toEqual([String(writes.length)]);
  });
});
