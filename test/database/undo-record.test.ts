import { describeMariaDb, onEachDatabase, type TestDatabase } from '../support/databases.js';
import { csv, startRowgate } from '../support/rowgate.js';

/** Each recorded row as its key and checksum. */
async function entries(db: TestDatabase): Promise<[key: string, checksum: number][]> {
  const records = await db.column('SELECT entries FROM rowgate_undo ORDER BY id');
  const withoutTypeLetter = (part: string) => (db.url.startsWith('sqlite') ? part.slice(1) : part);
  return records
    .flatMap((record) => JSON.parse(record!))
    .map((entry) => [entry.slice(0, -1).map(withoutTypeLetter).join('|'), entry.at(-1)]);
}

onEachDatabase((engine) => {
  it('names exactly the rows that were created', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (id SERIAL_KEY, a VARCHAR(9) UNIQUE)',
      "INSERT INTO t (a) VALUES ('old')",
    ]);
    await importCsv(csv('id,a', ',a', ',old', ',b', '500,c', ',d'));
    const keys = (await entries(db)).map(([key]) => key);
    expect(keys).toEqual(await db.column("SELECT id FROM t WHERE a <> 'old' ORDER BY id"));
  });

  it('uses a composite key, and a checksum that tells NULL from blank', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (a BIGINT, b VARCHAR(9), c VARCHAR(9), PRIMARY KEY (a, b))',
    ]);
    await importCsv(csv('a,b', '9007199254740993,x"y'));
    await db.query('DROP TABLE t');
    await db.query(
      "CREATE TABLE t (a BIGINT, b VARCHAR(9), c VARCHAR(9) DEFAULT '', PRIMARY KEY (a, b))",
    );
    await importCsv(csv('a,b', '9007199254740993,x"y'));

    const [withNull, withBlank] = await entries(db);
    expect([withNull[0], withBlank[0]]).toEqual(['9007199254740993|x"y', '9007199254740993|x"y']);
    expect(withNull[1]).not.toBe(withBlank[1]);
  });

  it('says beforehand when a table has no usable key', async () => {
    const { importCsv } = await startRowgate(engine, ['CREATE TABLE t (a INT UNIQUE)']);
    const notices: unknown[] = [];
    const { sheet } = await importCsv(csv('a', '1'), {
      onState: ({ sheets: [{ read, noUndo }] }) => notices.push([read, noUndo]),
    });
    expect(notices[0]).toEqual([0, expect.stringContaining('no unique key')]);
    expect(sheet.created).toBe(1);
  });
});

describeMariaDb('MariaDB triggers', () => {
  it("never records someone else's rows when a trigger chooses the ids", async () => {
    const { db, importCsv } = await startRowgate('MariaDB', [
      'CREATE TABLE t (id SERIAL_KEY, a INT)',
      'INSERT INTO t VALUES (51, 0), (52, 0)',
      'CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW SET NEW.id = NEW.a',
    ]);
    const { sheet } = await importCsv(csv('a', '10', '20', '50'));
    expect(sheet).toMatchObject({ created: 3, noUndo: expect.stringContaining('trigger') });
    expect(await entries(db)).toEqual([]);
  });
});
