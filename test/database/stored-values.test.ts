// What an update must leave as it was, and what its undo must bring back.
import { describeMariaDb, onEachDatabase } from '../support/databases.js';
import { csv, startRowgate } from '../support/rowgate.js';
import { settingTrigger } from '../support/triggers.js';

const UPSERT = { mode: 'upsert', key: ['sku'] } as const;

onEachDatabase((engine) => {
  const long = engine === 'SQLite' ? 'hex(zeroblob(400000))' : "REPEAT('0', 800000)";
  const STOCK = [
    'CREATE TABLE t (id SERIAL_KEY, sku VARCHAR(9) NOT NULL UNIQUE, qty INT, stamp INT, body LONGTEXT)',
    `INSERT INTO t VALUES ${[1, 2, 3, 4].map((id) => `(${id}, 's${id}', 0, 0, ${long})`).join()}`,
  ];
  const ROWS = 'SELECT id, qty, stamp, LENGTH(body) FROM t ORDER BY id';

  it('copies no long value that a trigger leaves alone', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      ...STOCK,
      settingTrigger(engine, 'UPDATE', 'stamp', 'NEW.qty'),
    ]);
    expect((await importCsv(csv('sku,qty', 's1,5', 's2,6'), UPSERT)).sheet.updated).toBe(2);
    const [size] = await db.column('SELECT SUM(LENGTH(entries)) FROM rowgate_undo');
    expect(Number(size)).toBeLessThan(200);
  });

  it('brings back a long value that a trigger has changed', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      ...STOCK,
      settingTrigger(engine, 'UPDATE', 'body', "'gone'", 'NEW.qty = 6'),
    ]);
    const before = await db.query(ROWS);
    const { state, sheet } = await importCsv(csv('sku,qty', 's1,5', 's2,6', 's9,1'), UPSERT);
    expect(sheet).toMatchObject({ updated: 2, created: 1 });
    expect(await db.column("SELECT id FROM t WHERE body = 'gone'")).toEqual(['2']);
    expect((await undo(state.id)).leftAlone).toEqual([]);
    expect(await db.query(ROWS)).toEqual(before);
  });

  it("leaves a row alone if a trigger would take undo's update for a reason to clear a value", async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      ...STOCK,
      settingTrigger(engine, 'UPDATE', 'body', "'gone'", 'NEW.qty = 0'),
    ]);
    const { state } = await importCsv(csv('sku,qty', 's1,5'), UPSERT);
    expect((await undo(state.id)).leftAlone).toEqual([['id = 1', 'database_refused']]);
    expect(await db.query('SELECT qty, LENGTH(body) FROM t WHERE id = 1')).toEqual([
      ['5', '800000'],
    ]);
  });

  it('keeps to file order when large stored rows cut a batch into pages', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, STOCK);
    const before = await db.query(ROWS);
    const { state } = await importCsv(
      csv('sku,body', 's1,a', 's2,b', 's3,c', 's4,d', 's1,e'),
      UPSERT,
    );
    expect(await db.column('SELECT body FROM t ORDER BY id')).toEqual([...'ebcd']);
    await undo(state.id);
    expect(await db.query(ROWS)).toEqual(before);
  });

  it('lists a row whose timestamp a trigger will not let it put back', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      ...STOCK,
      settingTrigger(engine, 'UPDATE', 'stamp', 'OLD.stamp + 1'),
    ]);
    const { state } = await importCsv(csv('sku,qty', 's1,5'), UPSERT);
    expect((await undo(state.id)).leftAlone).toEqual([['id = 1', 'altered']]);
    expect(await db.column('SELECT qty FROM t WHERE id = 1')).toEqual(['0']);
  });

  it('undoes one upsert after another, though a trigger counts each update', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      ...STOCK,
      settingTrigger(engine, 'UPDATE', 'stamp', 'OLD.stamp + 1'),
    ]);
    const first = await importCsv(csv('sku,qty', 's1,5'), UPSERT);
    const second = await importCsv(csv('sku,qty', 's1,6'), UPSERT);
    await undo(second.state.id);
    expect((await undo(first.state.id)).leftAlone).toEqual([]);
    expect(await db.column('SELECT qty FROM t WHERE id = 1')).toEqual(['0']);
  });

  it('keeps the new value if a trigger would make a third of the old one', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      ...STOCK,
      settingTrigger(engine, 'UPDATE', 'qty', 'NEW.qty + 100'),
    ]);
    const { state } = await importCsv(csv('sku,qty', 's1,5'), UPSERT);
    expect((await undo(state.id)).leftAlone).toEqual([['id = 1', 'database_refused']]);
    expect(await db.column('SELECT qty FROM t WHERE id = 1')).toEqual(['105']);
  });

  it('never writes back an old value that it could not copy exactly', async () => {
    const [type, bad] =
      engine === 'SQLite'
        ? ['TEXT', "CAST(x'81' AS TEXT)"]
        : ['VARCHAR(9) CHARSET cp1250', "x'81'"];
    const { db, importCsv, undo } = await startRowgate(engine, [
      `CREATE TABLE t (sku VARCHAR(9) PRIMARY KEY, v ${type})`,
      `INSERT INTO t VALUES ('a', ${bad}), ('b', 'why?')`,
    ]);
    const { state } = await importCsv(csv('sku,v', 'a,new', 'b,new'), UPSERT);
    expect((await undo(state.id)).leftAlone).toEqual([['sku = a', 'database_refused']]);
    expect(await db.column('SELECT v FROM t ORDER BY sku')).toEqual(['new', 'why?']);
  });
});

describeMariaDb('MariaDB', () => {
  it('lets the database round what it computes itself', async () => {
    const { db, importCsv, undo } = await startRowgate('MariaDB', [
      `CREATE TABLE t (id SERIAL_KEY, sku VARCHAR(9) NOT NULL UNIQUE, net DECIMAL(8,2), day DATE DEFAULT (NOW()),
         gross DECIMAL(8,2) AS (net * 1.19) STORED, fee DECIMAL(8,2))`,
      "INSERT INTO t (sku, net) VALUES ('A', 4.99)",
    ]);
    const file = csv('sku,net,day,fee', 'A,9.99,,1.01', 'B,4.99,,1.01');
    for (const options of [{ ...UPSERT, dryRun: true }, UPSERT, { mode: 'replace' } as const]) {
      const { state, messages } = await importCsv(file, options);
      expect(messages).toEqual([]);
      if (!state.dryRun) expect((await undo(state.id)).leftAlone).toEqual([]);
      expect(await db.query('SELECT sku, gross FROM t')).toEqual([['A', '5.94']]);
    }

    await db.query(settingTrigger('MariaDB', 'INSERT', 'fee', 'NEW.fee * 1.19'));
    await importCsv(csv('sku,fee', 'C,1.01'));
    expect(await db.column("SELECT fee FROM t WHERE sku = 'C' AND day = UTC_DATE()")).toEqual([
      '1.20',
    ]);
  });
});
