// What the layers above rely on. A new database must pass all of it.
import { connectDatabase, parseDatabaseUrl } from '#server';
import { openDatabase } from '../../libs/importer/src/open-database.js';
import { defer } from '../support/cleanup.js';
import { createDatabase, onEachDatabase, type Engine } from '../support/databases.js';
import { withoutForeignKeys } from '../support/triggers.js';

const SCHEMA = [
  `CREATE TABLE teams (id SERIAL_KEY, name VARCHAR(20) NOT NULL UNIQUE, shop INT,
     plan VARCHAR(8) DEFAULT 'free', version INT NOT NULL DEFAULT 1, seen DATETIME, boss INT,
     FOREIGN KEY (boss) REFERENCES teams (id))`,
  'CREATE TABLE players (id SERIAL_KEY, team INT, FOREIGN KEY (team) REFERENCES teams (id))',
  `INSERT INTO teams (id, name, shop, plan, boss)
   VALUES (1, 'Red', 1, 'free', 1), (2, 'Blue', 1, 'pro', NULL), (3, 'Grün', 2, NULL, NULL)`,
  'INSERT INTO players (team) VALUES (2)',
];

async function open(engine: Engine, schema = SCHEMA, name = 'teams') {
  const db = await createDatabase(engine, schema);
  const dataSource = await connectDatabase(parseDatabaseUrl(db.url), {});
  const database = await openDatabase(dataSource);
  defer(() => {
    database.close();
    return dataSource.destroy();
  });
  const [table] = await database.describeTables(name);
  const column = Object.fromEntries(table.columns.map((each) => [each.name, each]));
  const { snapshots } = database;
  return {
    db,
    database,
    table,
    column,
    referrers: await database.findReferrers(name),
    inShop: (shop: string) => [{ column: column.shop, oneOf: [shop] }],
    /** From values as a cast gives them, and back. */
    encode: (columns, ...rows) =>
      rows.map((row) =>
        row.map((value, index) => value && snapshots.fromCanonical(columns[index], value)),
      ),
    decode: (columns, rows) =>
      rows.map((row) =>
        row.map((value, index) => value && snapshots.toCanonical(columns[index], value)),
      ),
  };
}

onEachDatabase((engine) => {
  it('finds rows by their keys, in the order of those', async () => {
    const { database, table, column, encode, decode, inShop } = await open(engine);
    const [key, columns] = [[column.name], [column.id, column.plan]];
    const keys = encode(key, ['Grün'], ['Pink'], ['Red']);
    const find = (more = {}) =>
      database.read((session) =>
        database.rows.find(session, { table, key, columns, ...more }, keys),
      );

    const findings = await find();
    expect(findings.map(({ count }) => count)).toEqual([1, 0, 1]);
    expect(
      decode(
        columns,
        findings.map(({ values }) => values),
      ),
    ).toEqual([['3', null], [], ['1', 'free']]);
    expect(new Set(findings.map(({ comparable }) => comparable)).size).toBe(3);
    expect((await find({ among: inShop('1') })).map(({ count }) => count)).toEqual([0, 0, 1]);
  });

  it('measures rows, and counts those that could not be put back', async () => {
    const orphans = withoutForeignKeys(engine, 'UPDATE teams SET boss = 9 WHERE id > 1');
    const { database, table, column, encode, inShop } = await open(engine, [...SCHEMA, ...orphans]);
    await database.transaction(async (session) => {
      const search = { table, key: [column.id], measured: [column.name, column.plan] };
      const findings = await database.rows.find(
        session,
        search,
        encode(search.key, ['1'], ['3'], ['9']),
      );
      expect(findings.map(({ bytes }) => bytes)).toEqual([7, 5, 0]);

      const { foreignKeys } = table;
      const defects = await database.rowSets.countDefects(
        session,
        { table, filters: [inShop('1')] },
        { foreignKeys, lock: true },
      );
      expect([...defects]).toEqual([[{ kind: 'orphan', key: foreignKeys[0] }, 1]]);
    });
  });

  it('takes back work that was only a test, or was lent to be rolled back', async () => {
    const { db, database, table } = await open(engine);
    const rename = (id: number) => `UPDATE teams SET name = 'new ${id}' WHERE id = ${id}`;
    await database.transaction(async (session) => {
      await database
        .createSavepoints()
        .test(session, table, 'one', () => session.execute(rename(1)));
      await database.lend(session, (runner) => runner.query(rename(2)), { rollBack: true });
      await database.lend(session, (runner) =>
        runner.manager.transaction((manager) => manager.query(rename(3))),
      );
    });
    expect(await db.column('SELECT name FROM teams ORDER BY id')).toEqual(['Red', 'Blue', 'new 3']);
    await expect(
      database.transaction((session) =>
        database.lend(session, (runner) => runner.query('ROLLBACK')),
      ),
    ).rejects.toThrow(/savepoint/i);
  });

  it('counts the rows of a key that may repeat', async () => {
    const { database, table, column, encode } = await open(engine);
    const key = [column.shop];
    const findings = await database.read((session) =>
      database.rows.find(session, { table, key, mayRepeat: true }, encode(key, ['1'], ['9'])),
    );
    expect(findings.map(({ count }) => count)).toEqual([2, 0]);
  });

  it('answers questions about rows with booleans', async () => {
    const { database, table, column, encode, inShop, referrers } = await open(engine);
    const by = (name: string) => referrers.find((each) => each.table === name);
    const tests = [
      { kind: 'admitted', filter: inShop('1') },
      { kind: 'holdsDefaults', columns: [column.plan] },
      { kind: 'referenced', by: by('players') },
      { kind: 'referenced', by: by('teams') },
      { kind: 'refersToItself', by: [by('teams')] },
    ];
    const key = [column.id];
    const findings = await database.transaction((session) =>
      database.rows.find(
        session,
        { table, key, tests, lock: true },
        encode(key, ['1'], ['2'], ['3']),
      ),
    );
    expect(findings.map(({ passes }) => passes)).toEqual([
      [true, true, false, false, true],
      [true, false, true, false, false],
      [false, false, false, false, false],
    ]);
  });

  it('updates rows, which changes only the checksum of those columns', async () => {
    const { db, database, table, column, encode } = await open(engine);
    const [key, columns] = [[column.id], [column.plan]];
    const search = { table, key, checksums: [columns, [column.name], []] };
    await database.transaction(async (session) => {
      const sums = async () =>
        (await database.rows.find(session, search, encode(key, ['2'])))[0].checksums;
      const before = await sums();
      const update = { table, key, columns, counter: column.version, timestamp: column.seen };
      expect(
        await database.rows.update(
          session,
          update,
          encode([...key, ...columns], ['2', null], ['9', 'x']),
        ),
      ).toBe(1);
      expect(await sums()).toEqual([expect.not.stringMatching(`^${before[0]}$`), before[1], '0']);
    });
    expect(await db.query('SELECT plan, version, seen IS NULL FROM teams WHERE id = 2')).toEqual([
      [null, '2', '0'],
    ]);
  });

  it('puts deleted rows back exactly', async () => {
    const { db, database, table, column, inShop } = await open(engine);
    const before = await db.query('SELECT * FROM teams ORDER BY id');
    const shape = { table, key: [column.id], columns: table.columns.slice(1) };
    const rows = await database.transaction((session) =>
      database.rowSets.lockPage(
        session,
        { table, filters: [inShop('2')] },
        { ...shape, limit: 10 },
      ),
    );

    expect(
      await database.transaction((session) => database.rows.delete(session, shape, rows)),
    ).toBe(1);
    expect(await db.column('SELECT id FROM teams ORDER BY id')).toEqual(['1', '2']);
    expect(
      await database.transaction((session) => database.rows.restore(session, shape, rows)),
    ).toBe(1);
    expect(await db.query('SELECT * FROM teams ORDER BY id')).toEqual(before);
  });

  it('counts, reads and deletes the rows that filters admit', async () => {
    const { database, table, column, inShop, referrers, decode, encode } = await open(engine);
    const { rowSets } = database;
    const [first, second] = ['1', '2'].map((shop) => ({ table, filters: [inShop(shop)] }));
    const all = { table, filters: [[]] };
    const players = referrers.find((each) => each.table === 'players');
    const [key, columns] = [[column.id], [column.name]];

    await database.transaction(async (session) => {
      expect(await rowSets.count(session, first, { lock: true })).toBe(2);
      expect(await rowSets.isReferenced(session, first, players, { except: [], lock: true })).toBe(
        true,
      );
      expect(
        await rowSets.isReferenced(session, first, players, { except: [[]], lock: true }),
      ).toBe(false);
      expect(await rowSets.isReferenced(session, second, players, { except: [], lock: true })).toBe(
        false,
      );
      const newest = await rowSets.readNewest(session, all, {
        columns,
        maxLength: 99,
        limit: 2,
        offset: 1,
      });
      expect(decode(columns, newest)).toEqual([['Blue'], ['Red']]);
      expect(
        await rowSets.readDistinct(session, all, {
          column: column.name,
          search: 'R',
          maxLength: 9,
          limit: 9,
        }),
      ).toEqual(['Grün', 'Red']);
      const [[from]] = encode(key, ['2']);
      const page = await rowSets.lockPage(session, all, {
        key,
        columns,
        anyFilled: [column.plan],
        from,
        limit: 9,
      });
      expect(decode([...key, ...columns], page)).toEqual([['2', 'Blue']]);
      expect(await rowSets.delete(session, second)).toBe(1);
      expect(await rowSets.count(session, all)).toBe(2);
    });
  });

  it.each(['fast', 'reference'] as const)('inserts under any name on the %s path', async (path) => {
    const quote = (name: string) => (engine === 'SQLite' ? `"${name}"` : `\`${name}\``);
    const [name, ...names] = ['a.b ?', '2', '1', "who's? :x", 'a.b'];
    const definition = `CREATE TABLE ${quote(name)} (id SERIAL_KEY, ${names.map((each) => `${quote(each)} VARCHAR(9) DEFAULT '?'`)})`;
    const { db, database, table } = await open(engine, [definition], name);
    const insert = database
      .inserterFor({ table, columns: table.columns, givenKey: [table.columns[0]] })
      .begin(path);
    insert.add([null, 'a', 'b', "?'", null]);
    insert.add(['7', null, '', ':x', '\\']);
    insert.add([null, 'c', 'd', 'e', 'f']);

    const counts = [];
    await database.transaction((session) =>
      insert.run(session, ({ count }) => void counts.push(count)),
    );
    expect(counts).toEqual([1, 1, 1]);
    expect(await db.query(`SELECT * FROM ${quote(name)} ORDER BY id`)).toEqual([
      ['1', 'a', 'b', "?'", '?'],
      ['7', '?', '', ':x', '\\'],
      ['8', 'c', 'd', 'e', 'f'],
    ]);
  });

  it('leaves no trace of a refused attempt, and says which column was at fault', async () => {
    const { db, database, table, column } = await open(engine);
    const inserter = database.inserterFor({ table, columns: [column.name] });
    const savepoints = database.createSavepoints();
    const refusals = await database.transaction(async (session) => {
      const attempt = (...names: string[]) =>
        savepoints.attempt(session, table, names.join(), async () => {
          for (const name of names) {
            const insert = inserter.begin('fast');
            insert.add([name]);
            await insert.run(session, () => undefined);
          }
        });
      return [await attempt('Pink', 'Red'), await attempt('Teal')];
    });
    expect(refusals).toMatchObject([{ code: 'duplicate', columns: ['name'] }, undefined]);
    expect(await db.column('SELECT name FROM teams WHERE id > 3')).toEqual(['Teal']);
  });

  it('notices that a table is no longer as it was described', async () => {
    const { db, database, table } = await open(engine);
    const lock = () => database.transaction((session) => database.lockTable(session, table));
    await lock();
    await db.query('ALTER TABLE teams ADD colour INT');
    await expect(lock()).rejects.toMatchObject({ code: 'TABLE_CHANGED' });
  });

  it('makes a scratch table that takes only the rows asked for', async () => {
    const { db, database, table, column, encode, inShop } = await open(engine);
    const scratch = { name: 'rowgate_dry_test', original: table, except: [inShop('2')] };
    const names = () => db.column('SELECT name FROM rowgate_dry_test ORDER BY id');
    const key = [column.name];

    await database.scratchTables.create(scratch);
    expect(await names()).toEqual(['Blue']);
    await database.transaction((session) =>
      database.scratchTables.copyByKey(session, scratch, key, encode(key, ['Blue'], ['Grün'])),
    );
    expect(await names()).toEqual(['Blue']);
    await database.transaction((session) => database.scratchTables.copyAll(session, scratch));
    expect(await names()).toEqual(['Red', 'Blue']);
    await database.scratchTables.drop(scratch.name);
    expect(await database.describeTables(scratch.name)).toEqual([]);
  });
});
