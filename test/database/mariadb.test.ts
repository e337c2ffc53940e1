import fc from 'fast-check';
import { plainDecimal } from '#values';
import { isMysql, createDatabase, describeMariaDb } from '../support/databases.js';
import { startMariaDb, type MariaDb } from '../support/mariadb.js';
import {
  csv,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  serve,
  startRowgate,
} from '../support/rowgate.js';

describeMariaDb('MariaDB', () => {
  it('signs in with a password that the server has not seen before', async () => {
    const db = await createDatabase('MariaDB', [NUMBERS_TABLE]);
    const url = new URL(db.url);
    url.username = url.pathname.slice(1);
    url.password = 'p@ss';
    await db.query(`CREATE USER ${url.username}@localhost IDENTIFIED BY 'p@ss'`);
    await db.query(`GRANT ALL ON ${url.username}.* TO ${url.username}@localhost`);
    await (await serve({ ...db, url: url.href })).importCsv(numbersCsv(3));
    await expectNumbers(db, 3);
  });

  it('stores JSON with every digit and key, or fails its row', async () => {
    const { db, importCsv } = await startRowgate('MariaDB', ['CREATE TABLE t (v JSON)']);
    const number = fc
      .tuple(fc.bigInt(-(10n ** 17n), 10n ** 17n), fc.nat(17), fc.integer({ min: -30, max: 30 }))
      .map(([digits, cut, power]) => `${digits / 10n ** BigInt(cut)}e${power}`);
    const numbers = [
      ...['18446744073709551615', '18446744073709551616', '0.9999999999999999', '19.90'],
      ...fc.sample(number, { seed: 16, numRuns: 2000 }),
    ];
    const { problems } = await importCsv(csv('v', '"{""a"":1,""a"":2}"', ...numbers));

    const failed = new Set(problems.map(([row]) => row));
    const kept = numbers.filter((_, index) => !failed.has(index + 3));
    const stored = (await db.column('SELECT v FROM t')).filter((text) => !text?.startsWith('{'));
    expect(stored.map(plainDecimal)).toEqual(kept.map(plainDecimal));
    expect(kept.length).toBeGreaterThan(isMysql ? 1000 : numbers.length - 1);
    expect(failed.has(2)).toBe(isMysql);
  });

  it("fills each of the database's column types", async () => {
    const { db, importCsv } = await startRowgate('MariaDB', [
      `CREATE TABLE t (e ENUM('It''s','a,b'), y YEAR, b BIT(8), flag BIT(1), u ${isMysql ? 'CHAR(36)' : 'UUID'}, f FLOAT, tm TIME(3),
         ts TIMESTAMP NULL, big BIGINT UNSIGNED, bytes VARBINARY(4))`,
    ]);
    const row = [
      "it's",
      '2024',
      '65',
      'yes',
      '123E4567-E89B-12D3-A456-426614174000',
      '1.1',
      '10:00:00.125',
      '2024-03-31 02:30:00',
      '18446744073709551615',
      'é',
    ];
    const { problems } = await importCsv(
      csv(
        'e,y,b,flag,u,f,tm,ts,big,bytes',
        row.join(','),
        ',24',
        ',,,,,16777217',
        ',,,,,,10:00:00.1255',
      ),
    );

    expect(problems).toEqual([
      [3, 'y', 'out_of_range'],
      [4, 'f', 'too_precise'],
      [5, 'tm', 'too_precise'],
    ]);
    expect(
      await db.query(
        'SELECT e, y, b + 0, flag + 0, u, f, tm, UNIX_TIMESTAMP(ts), big, HEX(bytes) FROM t',
      ),
    ).toEqual([
      [
        "It's",
        '2024',
        '65',
        '1',
        isMysql ? row[4] : row[4].toLowerCase(),
        '1.1',
        '10:00:00.125',
        '1711852200',
        row[8],
        'C3A9',
      ],
    ]);
  });

  it('takes only the members of a SET, and never a number as their bits', async () => {
    const { db, importCsv } = await startRowgate('MariaDB', [
      "CREATE TABLE t (s SET('10','20','Mon'))",
    ]);
    expect((await importCsv(csv('s', '5', '"mon, 10"', '"10,x"'))).problems).toEqual([
      [2, 's', 'invalid_choice'],
      [4, 's', 'invalid_choice'],
    ]);
    expect(await db.column('SELECT s FROM t')).toEqual(['10,Mon']);
  });

  it("compares keys by the column's collation", async () => {
    const { importCsv } = await startRowgate('MariaDB', [
      'CREATE TABLE t (a VARCHAR(9) PRIMARY KEY)',
    ]);
    expect((await importCsv(csv('a', 'cote', 'CÔTE'))).problems).toEqual([[3, 'a', 'duplicate']]);
  });

  it.each([
    ['CREATE TABLE t (a INT) ENGINE = MyISAM', 'has no transactions'],
    ['CREATE TABLE t (a INT, spot POINT NOT NULL)', 'Column spot (point)'],
  ])('refuses %s', async (schema, reason) => {
    const { importCsv } = await startRowgate('MariaDB', [schema]);
    await expect(importCsv(csv('a', '1'))).rejects.toThrow(reason);
  });
});

describeMariaDb('a MariaDB with careless settings', () => {
  let server: MariaDb;
  beforeAll(async () => {
    server = await startMariaDb([
      '--sql-mode=NO_BACKSLASH_ESCAPES,ANSI_QUOTES',
      '--max-allowed-packet=256K',
      '--auto-increment-increment=7',
      '--default-storage-engine=MyISAM',
      '--default-time-zone=+09:00',
      '--skip-character-set-client-handshake',
      '--log-bin',
      '--binlog-format=STATEMENT',
    ]);
  });
  afterAll(() => server.stop());
  const start = async (table: string) =>
    serve(
      await createDatabase(
        'MariaDB',
        ['SET NAMES utf8mb4', 'ALTER DATABASE CHARACTER SET latin1', `${table} ENGINE = InnoDB`],
        server.port,
      ),
    );

  it('changes no value, and stores a failed row as it was', async () => {
    const { db, importCsv } = await start('CREATE TABLE t (id SERIAL_KEY, a VARCHAR(20))');
    const { failures } = await importCsv(csv('a', "C:\\é\\'", '日本 🎉'));
    expect(await db.column('SELECT a FROM t')).toEqual(["C:\\é\\'"]);
    expect(failures).toMatchObject([
      { cells: ['日本 🎉'], problems: [{ code: 'invalid_text', field: 'a' }] },
    ]);
  });

  it('keeps rows, failures and undo records under the packet limit', async () => {
    const { db, importCsv } = await start(NUMBERS_TABLE);
    const tooLong = Array(8).fill(`0,${"'".repeat(90_000)}`);
    const { sheet, failures } = await importCsv(
      numbersCsv(30_000) + csv(...tooLong, `0,${'x'.repeat(300_000)}`),
      { batchRows: 10_000 },
    );

    expect(sheet).toMatchObject({ created: 30_000, failed: 9 });
    expect(sheet.noUndo).toBeUndefined();
    expect(failures.map(({ problems }) => problems[0].code)).toEqual([
      ...Array(8).fill('too_long'),
      'row_too_large',
    ]);
    await expectNumbers(db, 30_000);
  });
});
