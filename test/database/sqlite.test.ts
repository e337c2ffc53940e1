import { csv, numbersCsv, startRowgate } from '../support/rowgate.js';

it.each(['REPLACE', 'IGNORE', 'ROLLBACK'])(
  'fails a duplicate although the table says ON CONFLICT %s',
  async (action) => {
    const { db, importCsv } = await startRowgate('SQLite', [
      `CREATE TABLE t (a TEXT UNIQUE ON CONFLICT ${action}, b TEXT)`,
    ]);
    const { problems } = await importCsv(csv('a,b', 'x,first', 'x,second'));
    expect(problems).toEqual([[3, 'a', 'duplicate']]);
    expect(await db.column('SELECT b FROM t')).toEqual(['first']);
  },
);

it.each(["ROLLBACK, 'no'", "FAIL, 'no'", 'IGNORE'])(
  'fails alone the rows for which a trigger raises %s',
  async (action) => {
    const { db, importCsv } = await startRowgate('SQLite', [
      'CREATE TABLE t (id SERIAL_KEY, n INT)',
      `CREATE TRIGGER g BEFORE INSERT ON t WHEN NEW.n % 2 = 0 BEGIN SELECT RAISE(${action}); END`,
    ]);
    const { sheet, failures } = await importCsv(csv('n', '1', '2', '3', '4', '5'));
    expect(sheet).toMatchObject({ created: 3, failed: 2 });
    expect(failures.map(({ number }) => number)).toEqual([3, 5]);
    expect(await db.column('SELECT n FROM t ORDER BY id')).toEqual(['1', '3', '5']);
  },
);

it('fails what SQLite would turn into another number', async () => {
  const { db, importCsv } = await startRowgate('SQLite', [
    'CREATE TABLE t (a DECIMAL(30,2), b STRING, c)',
  ]);
  const { problems } = await importCsv(csv('a,b,c', '12345678901234567.89', ',007', '1.5,A7,007'));
  expect(problems).toEqual([
    [2, 'a', 'too_precise'],
    [3, 'b', 'invalid_text'],
  ]);
  expect(await db.query('SELECT * FROM t')).toEqual([['1.5', 'A7', '007']]);
});

it('applies defaults however they are spelt', async () => {
  const { db, importCsv } = await startRowgate('SQLite', [
    'CREATE TABLE t (n INT, a TEXT DEFAULT word, b TEXT DEFAULT "it\'s", c INT DEFAULT (1 + 2), d INT DEFAULT -1, e BOOLEAN DEFAULT TRUE)',
  ]);
  await importCsv(csv('n,a,b,c,d,e', '1'));
  expect(await db.query('SELECT * FROM t')).toEqual([['1', 'word', "it's", '3', '-1', '1']]);
});

it("leaves a trigger's own conflict clause in force", async () => {
  const { importCsv } = await startRowgate('SQLite', [
    'CREATE TABLE t (a TEXT)',
    'CREATE TABLE seen (a TEXT UNIQUE)',
    'CREATE TRIGGER g AFTER INSERT ON t BEGIN INSERT OR IGNORE INTO seen VALUES (NEW.a); END',
  ]);
  expect((await importCsv(csv('a', 'x', 'x'))).sheet).toMatchObject({ created: 2, failed: 0 });
});

it("lets a row see what an earlier row's trigger did to it", async () => {
  const { db, importCsv } = await startRowgate('SQLite', [
    'CREATE TABLE t (sku TEXT PRIMARY KEY, main INT)',
    "INSERT INTO t VALUES ('a', 1)",
    'CREATE TRIGGER g AFTER INSERT ON t BEGIN UPDATE t SET main = 0 WHERE sku <> NEW.sku; END',
  ]);
  expect((await importCsv(csv('sku,main', 'b,1', 'a,1'), { mode: 'upsert' })).sheet).toMatchObject({
    created: 1,
    updated: 1,
  });
  expect(await db.column("SELECT main FROM t WHERE sku = 'a'")).toEqual(['1']);
});

it('checks a foreign key whose column has no type, in a dry run too', async () => {
  const { importCsv } = await startRowgate('SQLite', [
    'CREATE TABLE p (id INTEGER PRIMARY KEY)',
    'INSERT INTO p VALUES (1)',
    'CREATE TABLE t (p REFERENCES p)',
  ]);
  expect((await importCsv(csv('p', '1', '99', 'x'), { dryRun: true })).sheet).toMatchObject({
    created: 1,
    failed: 2,
  });
});

it('undoes rows that many tables refer to without an index, and leaves no index behind', async () => {
  const children = Array.from(
    { length: 60 },
    (_, index) => `CREATE TABLE c${index} (t_id INT REFERENCES t (id))`,
  );
  const { db, importCsv, undo } = await startRowgate('SQLite', [
    'CREATE TABLE t (id SERIAL_KEY, n INT, note TEXT, boss INT REFERENCES t (id))',
    ...children,
  ]);
  const { state } = await importCsv(numbersCsv(500));
  await db.query('INSERT INTO c9 VALUES (7)');
  expect((await undo(state.id)).leftAlone).toEqual([['id = 7', 'referenced']]);
  expect(await db.column('SELECT id FROM t')).toEqual(['7']);
  expect(
    await db.column("SELECT name FROM sqlite_master WHERE name LIKE 'rowgate_index%'"),
  ).toEqual([]);
});
