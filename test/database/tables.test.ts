import { createDatabase, onEachDatabase } from '../support/databases.js';
import { csv, NUMBERS_TABLE, serve, startRowgate } from '../support/rowgate.js';

onEachDatabase((engine) => {
  it("offers existing tables, and never Rowgate's own", async () => {
    const { connection } = await startRowgate(engine, [
      NUMBERS_TABLE,
      'CREATE VIEW v AS SELECT * FROM t',
    ]);
    expect((await connection.request('importers', {})).map(({ name }) => name)).toEqual(['t']);
    for (const name of ['rowgate_imports', 'ROWGATE_IMPORTS', 'v']) {
      await expect(connection.request('importers', { name })).rejects.toThrow('Choose one of: t.');
    }
  });

  it('offers only the tables that it was told to', async () => {
    const { connection } = await startRowgate(engine, [NUMBERS_TABLE, 'CREATE TABLE u (a INT)'], {
      tables: ['u', 'rowgate_undo'],
    });
    expect((await connection.request('importers', {})).map(({ name }) => name)).toEqual(['u']);
    await expect(connection.request('importers', { name: 't' })).rejects.toMatchObject({
      code: 'unknown_importer',
    });
  });

  it('makes fields of the columns that can be filled', async () => {
    const { connection } = await startRowgate(engine, [
      `CREATE TABLE t (id SERIAL_KEY, first_name VARCHAR(40) NOT NULL UNIQUE, price DECIMAL(8,2) NOT NULL DEFAULT 0,
         active BOOLEAN, extra JSON, doubled INT AS (price * 2))`,
    ]);
    const [{ fields }] = await connection.request('importers', { name: 't' });
    expect(fields).toMatchObject([
      { name: 'id', required: false, unique: true },
      {
        label: 'First name',
        required: true,
        unique: true,
        type: { kind: 'text', maxCharacters: 40 },
      },
      { name: 'price', required: false, type: { kind: 'decimal', precision: 8, scale: 2 } },
      { type: { kind: 'boolean' } },
      { type: { kind: 'json' } },
    ]);
  });

  it('sees a change to a table without a restart', async () => {
    const { db, importCsv } = await startRowgate(engine, [NUMBERS_TABLE]);
    await importCsv(csv('n', '1'));
    await db.query('ALTER TABLE t ADD COLUMN city VARCHAR(9)');
    await importCsv(csv('n,city', '2,Oslo'));
    expect(await db.column('SELECT city FROM t ORDER BY n')).toEqual([null, 'Oslo']);
  });

  it('migrates once, and refuses a database that a newer Rowgate has used', async () => {
    const db = await createDatabase(engine, [NUMBERS_TABLE]);
    await (await serve(db)).importCsv(csv('n', '1'));
    expect(
      (await (await serve(db)).connection.request('list', { offset: 0, limit: 5 })).total,
    ).toBe(1);

    await db.query("INSERT INTO rowgate_migrations VALUES ('FromTheFuture')");
    await expect(serve(db)).rejects.toThrow('newer Rowgate');
  });
});
