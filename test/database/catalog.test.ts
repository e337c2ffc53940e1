// What MySQL's and MariaDB's catalogs leave out, or show otherwise than it is.
import { describeMariaDb, isMysql } from '../support/databases.js';
import { csv, startRowgate } from '../support/rowgate.js';

describeMariaDb('MariaDB', () => {
  it('takes an unsigned TINYINT(1) for a boolean, and no other TINYINT', async () => {
    const { db, importCsv } = await startRowgate('MariaDB', [
      'CREATE TABLE t (id SERIAL_KEY, ok TINYINT(1) UNSIGNED, age TINYINT UNSIGNED)',
    ]);
    const { problems } = await importCsv(csv('ok,age', 'yes,200', 'no,yes'));
    expect(problems).toEqual([[3, 'age', 'invalid_number']]);
    expect(await db.query('SELECT ok, age FROM t')).toEqual([['1', '200']]);
  });

  it('knows the emoji of an ENUM and a SET', async () => {
    const { db, connection, importCsv } = await startRowgate('MariaDB', [
      "CREATE TABLE t (id SERIAL_KEY, mood ENUM('😀', '😢', 'why?'), tags SET('🍎', 'b', '🍐')) COLLATE utf8mb4_bin",
    ]);
    const [{ fields }] = await connection.request('importers', { name: 't' });
    expect(fields.slice(1).map(({ type }) => type.options)).toEqual([
      ['😀', '😢', 'why?'],
      ['🍎', 'b', '🍐'],
    ]);
    const { problems } = await importCsv(csv('mood,tags', '😢,"🍐,b"', '😎,'));
    expect(problems).toEqual([[3, 'mood', 'invalid_choice']]);
    expect(await db.query('SELECT mood, tags FROM t')).toEqual([['😢', 'b,🍐']]);
  });

  it('names a check in a dry run as the import does', async () => {
    const { importCsv } = await startRowgate('MariaDB', [
      "CREATE TABLE t (id SERIAL_KEY, n INT, CONSTRAINT `it's low` CHECK (n < 9), CONSTRAINT above CHECK (n > 0))",
    ]);
    for (const dryRun of [true, false]) {
      const { messages } = await importCsv(csv('n', '10', '0'), { dryRun });
      expect(messages).toEqual([
        expect.stringContaining('"it\'s low"'),
        expect.stringContaining('"above"'),
      ]);
    }
  });

  (isMysql ? it.skip : it)('finds rows by the keys of a table with a ROW END column', async () => {
    const { db, importCsv, undo } = await startRowgate('MariaDB', [
      `CREATE TABLE t (id SERIAL_KEY, sku VARCHAR(9) NOT NULL UNIQUE, qty INT,
         since TIMESTAMP(6) GENERATED ALWAYS AS ROW START, till TIMESTAMP(6) GENERATED ALWAYS AS ROW END,
         PERIOD FOR SYSTEM_TIME (since, till)) WITH SYSTEM VERSIONING`,
      "INSERT INTO t (sku, qty) VALUES ('A', 1)",
    ]);
    for (const mode of ['upsert', 'replace'] as const) {
      const options = { mode, key: ['sku'] };
      const { sheet: foreseen } = await importCsv(csv('sku,qty', 'A,2', 'B,3'), {
        ...options,
        dryRun: true,
      });
      const { state, sheet } = await importCsv(csv('sku,qty', 'A,2', 'B,3'), options);
      expect([foreseen, sheet]).toMatchObject(
        Array(2).fill({ read: 2, failed: 0, updated: mode === 'upsert' ? 1 : 0 }),
      );
      expect((await undo(state.id)).leftAlone).toEqual([]);
      expect(await db.query('SELECT id, sku, qty FROM t')).toEqual([['1', 'A', '1']]);
    }
  });
});
