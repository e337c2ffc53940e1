import { setTimeout as sleep } from 'node:timers/promises';
import { IsOptional } from 'class-validator';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { followImport } from '#client';
import { defineImporter, rowgateMigrations } from '#importer';
import { findZoneWarning } from '../../libs/importer/src/database/mysql/host-zone.js';
import { isMysql, createDatabase, describeMariaDb, onEachDatabase } from '../support/databases.js';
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
    await expect(db.query('SELECT * FROM rowgate_replacements')).rejects.toMatchObject({
      message: expect.stringContaining('rowgate_replacements'),
    });
    await dataSource.undoLastMigration();
    await expect(db.query('SELECT * FROM rowgate_imports')).rejects.toMatchObject({
      message: expect.stringContaining('rowgate_imports'),
    });
  });
});

class NumberRow {
  @IsOptional() id?: number;
  @IsOptional() n?: number;
  @IsOptional() note?: string;
}

async function startWithEntity(engine, entityOptions) {
  @Entity('t', entityOptions)
  class Numbered {
    @PrimaryColumn() id!: number;
    @Column({ update: false }) n!: number;
    @Column() note!: string;
  }
  const db = await createDatabase(engine, [NUMBERS_TABLE]);
  const dataSource = await plainDataSource(db, { entities: [Numbered] });
  const importers = [defineImporter({ name: 't', entity: Numbered, dto: NumberRow })];
  return { db, ...(await startHost(dataSource, { authenticate: 'open-to-anyone', importers })) };
}

it('fails a row that would change a column which the entity never updates', async () => {
  const { db, url } = await startWithEntity('SQLite', {});
  const file = csv('id,n,note', '1,5,a', '1,5,b', '1,6,c');
  const { problems } = await importPlanned(await connect(url), file, { mode: 'upsert' });
  expect(problems).toEqual([[4, 'n', 'rule_failed']]);
  expect(await db.query('SELECT * FROM t')).toEqual([['1', '5', 'b']]);
});

describeMariaDb('MariaDB', () => {
  it('refuses an entity of another database, rather than write to its namesake', async () => {
    await expect(startWithEntity('MariaDB', { database: 'archive' })).rejects.toThrow(
      /"t": Numbered is in the database "archive"/,
    );
  });

  it("warns unless the app's times are in UTC too", async () => {
    const db = await createDatabase('MariaDB', []);
    async function warningFor(timezone, databaseZone) {
      const dataSource = await plainDataSource(db, { timezone, poolSize: 1 });
      await dataSource.query('SET time_zone = ?', [databaseZone]);
      return findZoneWarning(dataSource);
    }
    expect(await warningFor('Z', '+00:00')).toBeUndefined();
    expect(await warningFor('+09:00', '+00:00')).toMatch(/unlike the data source's `timezone`/);
    expect(await warningFor('Z', '-05:00')).toMatch(/unlike the database's `time_zone`/);
  });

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
    const query = `SELECT @@sql_mode, @@time_zone, @@group_concat_max_len, @@${isMysql ? 'transaction' : 'tx'}_isolation,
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
