import { describeMariaDb, onEachDatabase } from '../support/databases.js';
import { csv, serve, startRowgate } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const STOCK = [
  'CREATE TABLE t (id SERIAL_KEY, sku VARCHAR(9) NOT NULL UNIQUE, qty INT, note VARCHAR(20))',
  "INSERT INTO t VALUES (1, 'A', 1, NULL), (2, 'B', 2, NULL), (3, 'C', 3, NULL)",
];

onEachDatabase((engine) => {
  it('spares later work, and reports it', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, STOCK);
    const { state } = await importCsv(
      csv('id,sku,qty', '1,A,10', '2,B,20', '3,C,30', '4,D,4', '5,E,5', '6,F,6'),
      { mode: 'upsert', key: ['sku'] },
    );
    await db.query("UPDATE t SET note = 'mine' WHERE sku IN ('A', 'D')");
    await db.query("UPDATE t SET qty = 99 WHERE sku = 'B'");
    await db.query("DELETE FROM t WHERE sku IN ('C', 'E')");

    expect((await undo(state.id)).leftAlone).toEqual([
      ['id = 2', 'edited'],
      ['id = 3', 'gone'],
      ['id = 4', 'edited'],
    ]);
    expect(await db.query('SELECT sku, qty, note FROM t ORDER BY sku')).toEqual([
      ['A', '1', 'mine'],
      ['B', '99', null],
      ['D', '4', 'mine'],
    ]);
  });

  it('spares an edit that happens to equal an earlier row of the file', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, STOCK);
    const { state } = await importCsv(csv('sku,qty', 'A,5', 'A,6'), { mode: 'upsert' });
    await db.query("UPDATE t SET qty = 5 WHERE sku = 'A'");
    expect((await undo(state.id)).leftAlone).toEqual([['id = 1', 'edited']]);
    expect(await db.column('SELECT qty FROM t WHERE id = 1')).toEqual(['5']);
  });

  it('spares a row that is referred to, even by a cascade, until it no longer is', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      ...STOCK,
      'CREATE TABLE orders (t_id INT, FOREIGN KEY (t_id) REFERENCES t (id) ON DELETE CASCADE)',
    ]);
    const { state } = await importCsv(csv('id,sku', '7,G', '8,H'));
    await db.query('INSERT INTO orders VALUES (7)');
    expect((await undo(state.id)).leftAlone).toEqual([['id = 7', 'referenced']]);

    await db.query('DELETE FROM orders');
    expect((await undo(state.id)).leftAlone).toEqual([]);
    expect(await db.column('SELECT MAX(id) FROM t')).toEqual(['3']);
  });

  it('sees an edit in a column that was added later, and stops if one was dropped', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, STOCK);
    const { state } = await importCsv(csv('id,sku', '7,G', '8,H'));
    await db.query('ALTER TABLE t ADD COLUMN stars INT DEFAULT 1');
    await db.query('UPDATE t SET stars = 5 WHERE id = 8');
    expect((await undo(state.id)).leftAlone).toEqual([['id = 8', 'edited']]);

    await db.query('ALTER TABLE t DROP COLUMN note');
    expect((await undo(state.id)).state.reason).toContain('Column note of t no longer exists');
  });

  it('reports a replaced row whose key has been taken', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, STOCK);
    const { state } = await importCsv(csv('id,sku', '9,A'), { mode: 'replace' });
    await db.query('UPDATE t SET qty = 7');
    expect((await undo(state.id)).leftAlone).toEqual([
      ['id = 1', 'database_refused'],
      ['id = 9', 'edited'],
    ]);
    expect(await db.column('SELECT id FROM t ORDER BY id')).toEqual(['2', '3', '9']);
  });

  it('spares a value that a later row refers to, unless that row would follow it', async () => {
    const child = (name: string, action: string) =>
      `CREATE TABLE ${name} (sku VARCHAR(9), FOREIGN KEY (sku) REFERENCES t (sku) ON UPDATE ${action})`;
    const { db, importCsv, undo } = await startRowgate(engine, [
      ...STOCK,
      child('cut', 'SET NULL'),
      child('led', 'CASCADE'),
    ]);
    const { state } = await importCsv(csv('id,sku', '1,Y', '2,Z'), { mode: 'update', key: ['id'] });
    await db.query("INSERT INTO cut VALUES ('Y')");
    await db.query("INSERT INTO led VALUES ('Z')");

    expect((await undo(state.id)).leftAlone).toEqual([['id = 1', 'referenced']]);
    expect(await db.query('SELECT cut.sku, led.sku AS other FROM cut, led')).toEqual([['Y', 'B']]);
  });

  it("never gives a restored row the stranger that has taken its parent's id", async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      'CREATE TABLE t (id INT PRIMARY KEY, n VARCHAR(9), boss INT, FOREIGN KEY (boss) REFERENCES t (id))',
      "INSERT INTO t VALUES (1, 'Ann', NULL), (2, 'Bob', 1)",
    ]);
    const { state } = await importCsv(csv('id,n', '1,Zed'), { mode: 'replace' });
    await db.query("UPDATE t SET n = 'Zoe'");
    expect((await undo(state.id)).leftAlone).toContainEqual(['id = 2', 'database_refused']);
    expect(await db.query('SELECT * FROM t ORDER BY id')).toEqual([
      ['1', 'Zoe', null],
      ['2', 'Bob', null],
    ]);
  });

  it('removes a chain of rows that refer to one another by a composite key', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      'CREATE TABLE t (id INT, org INT, p INT, PRIMARY KEY (id, org), FOREIGN KEY (p, org) REFERENCES t (id, org))',
    ]);
    await undo((await importCsv(csv('id,org,p', '1,7,', '2,7,1', '3,7,2', '4,7,3'))).state.id);
    expect(await db.query('SELECT * FROM t')).toEqual([]);
  });

  it('refuses where there is no key, and after a dry run', async () => {
    const { importCsv, undo } = await startRowgate(engine, ['CREATE TABLE t (a INT)']);
    await expect(undo((await importCsv(csv('a', '1'))).state.id)).rejects.toThrow('no unique key');
    await expect(undo((await importCsv(csv('a', '1'), { dryRun: true })).state.id)).rejects.toThrow(
      'dry run',
    );
  });

  it('lets undo data and failed rows expire, and keeps the counts', async () => {
    const first = await startRowgate(engine, STOCK, { retentionDays: 0 });
    const { state } = await first.importCsv(csv('sku', 'G', 'A'));
    const { db, connection, undo } = await serve(first.db);

    await waitFor(
      'the data to go',
      async () => (await db.column('SELECT is_cleared FROM rowgate_imports'))[0] === '1',
    );
    expect(
      await db.query('SELECT 1 FROM rowgate_undo UNION SELECT 1 FROM rowgate_failures'),
    ).toEqual([]);
    await expect(undo(state.id)).rejects.toThrow('expired');
    expect((await connection.request('status', { id: state.id })).state.sheets).toMatchObject([
      { created: 1, failed: 1 },
    ]);
  });
});

it('restores values of every SQLite type after a replace', async () => {
  const { db, importCsv, undo } = await startRowgate('SQLite', [
    'CREATE TABLE t (id SERIAL_KEY, v)',
    "INSERT INTO t (v) VALUES (9223372036854775807), (0.1 + 0.2), (5.0), (1e-320), ('007'), (''), (x'00ff'), (NULL), ('a' || char(0) || 'b')",
  ]);
  const contents = () => db.query('SELECT id, typeof(v), hex(v), v = 0.1 + 0.2 FROM t');
  const before = await contents();
  await undo((await importCsv(csv('v', 'x'), { mode: 'replace' })).state.id);
  expect(await contents()).toEqual(before);
});

describeMariaDb('MariaDB', () => {
  it('restores values of every type after a replace', async () => {
    const { db, importCsv, undo } = await startRowgate('MariaDB', [
      `CREATE TABLE t (id BINARY(2) PRIMARY KEY DEFAULT 'zz', n INT AUTO_INCREMENT UNIQUE, f FLOAT, d DOUBLE, b BIT(9), bytes BLOB, spot POINT,
         day DATE, ts TIMESTAMP(6) NOT NULL DEFAULT NOW(6) ON UPDATE NOW(6), e ENUM('2','1'), s SET('a','b'), y YEAR, j JSON, l TEXT CHARACTER SET latin1, twice INT AS (y * 2))`,
      "SET sql_mode = ''",
      `INSERT INTO t VALUES (x'00ff', 5, 1.2345678, 0.1e0 + 0.2e0, 257, x'00fffe', POINT(1, 2), '0000-00-00', '2020-01-01 01:02:03.456789', '1', 'a,b', 0, '{"a": 1.0}', 'é\\\\"  ', DEFAULT)`,
    ]);
    const checksum = async () => [
      await db.query('CHECKSUM TABLE t'),
      await db.query('SELECT HEX(id), f + 0e0, d, ts, e, y, l FROM t'),
    ];
    const before = await checksum();
    const { state } = await importCsv(csv('f', '1'), { mode: 'replace' });
    expect((await undo(state.id)).leftAlone).toEqual([]);
    expect(await checksum()).toEqual(before);
  });

  it('sees an edit in an added column whose default is an expression', async () => {
    const { db, importCsv, undo } = await startRowgate('MariaDB', [
      'CREATE TABLE t (k INT PRIMARY KEY)',
    ]);
    const { state } = await importCsv(csv('k', '1', '2', '3'));
    await db.query("ALTER TABLE t ADD j JSON DEFAULT (JSON_ARRAY()), ADD n TEXT DEFAULT ('none')");
    await db.query("UPDATE t SET j = '[1]' WHERE k = 1");
    await db.query("UPDATE t SET n = 'some' WHERE k = 2");
    await undo(state.id);
    expect(await db.column('SELECT k FROM t ORDER BY k')).toEqual(['1', '2']);
  });

  it('puts back a timestamp that the database sets on update', async () => {
    const { db, importCsv, undo } = await startRowgate('MariaDB', [
      'CREATE TABLE t (k INT PRIMARY KEY, n INT, ts TIMESTAMP NOT NULL DEFAULT NOW() ON UPDATE NOW())',
      "INSERT INTO t VALUES (1, 1, '2020-01-01')",
    ]);
    await undo((await importCsv(csv('k,n', '1,2'), { mode: 'update' })).state.id);
    expect(await db.query('SELECT * FROM t')).toEqual([['1', '1', '2020-01-01 00:00:00']]);
  });
});
