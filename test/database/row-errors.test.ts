import { describeMariaDb, isMysql, onEachDatabase } from '../support/databases.js';
import { rowgate } from '../support/command.js';
import { csv, startRowgate } from '../support/rowgate.js';

onEachDatabase((engine) => {
  /** Its error says nothing of being about a row. */
  const failing = (when: string) => [
    'CREATE TABLE t (id SERIAL_KEY, n INT)',
    engine === 'SQLite'
      ? `CREATE TRIGGER no BEFORE INSERT ON t WHEN ${when} BEGIN SELECT json_extract('{}', 'oops'); END`
      : `CREATE TRIGGER no BEFORE INSERT ON t FOR EACH ROW IF ${when} THEN CALL raise_error(); END IF`,
  ];
  const words = engine === 'SQLite' ? 'JSON path' : 'raise_error does not exist';

  it.each([1, 2, 100])(
    'fails the rows that meet an error which others get past, %i at a time',
    async (batchRows) => {
      const { db, importCsv } = await startRowgate(engine, failing('NEW.n < 0'));
      const { problems, messages } = await importCsv(csv('n', '-1', '2', '-3', '-4', '5'), {
        batchRows,
      });
      expect(problems.map(([number]) => number)).toEqual([2, 4, 5]);
      expect(messages[0]).toContain(words);
      expect(await db.column('SELECT n FROM t ORDER BY id')).toEqual(['2', '5']);
    },
  );

  it('fails the only rows that it would write, if others are as they should be', async () => {
    const { db, importCsv } = await startRowgate(engine, failing('NEW.n < 0'));
    await db.query('INSERT INTO t VALUES (1, 1)');
    const { sheet } = await importCsv(csv('id,n', '1,1', '2,-1', '3,-1'), { mode: 'upsert' });
    expect(sheet).toMatchObject({ unchanged: 1, failed: 2 });
  });

  it('stops, and fails no row, if every row meets it', async () => {
    const { connection, importCsv } = await startRowgate(engine, failing('TRUE'));
    await expect(importCsv(csv('n', '1', '2', '3'))).rejects.toThrow(words);
    const { imports } = await connection.request('list', { offset: 0, limit: 1 });
    expect(imports).toMatchObject([{ status: 'interrupted', sheets: [{ read: 0 }] }]);
  });
});

describeMariaDb('MariaDB', () => {
  const names = (count: number) => Array.from({ length: count }, (_, index) => `c${index}`);

  // MySQL refuses to create such tables.
  (isMysql ? describe.skip : describe)('with 220 text columns', () => {
    const line = (length: number) =>
      names(220)
        .map(() => 'x'.repeat(length))
        .join();

    it('fails a row that is too large for its table', async () => {
      const { importCsv } = await startRowgate('MariaDB', [
        `CREATE TABLE t (id SERIAL_KEY, ${names(220)
          .map((name) => `${name} TEXT`)
          .join()})`,
      ]);
      const { sheet, messages } = await importCsv(csv(names(220).join(), line(40), line(3)));
      expect(sheet).toMatchObject({ created: 1, failed: 1 });
      expect(messages[0]).toContain('more room than a row of the table has');
    });

    it('creates a table that its own rows fit', async () => {
      const { db } = await startRowgate('MariaDB', []);
      const input = csv(names(220).join(), line(40), line(3), line(45));
      const { code } = await rowgate(
        [
          'import',
          '-',
          '--to',
          'wide',
          '--create-table',
          '--header-row',
          '1',
          '--database',
          db.url,
        ],
        { input },
      );
      expect(code).toBe(0);
      expect(
        (await db.query(`SELECT ${names(220).join()} FROM wide ORDER BY id`)).map(String),
      ).toEqual([line(40), line(3), line(45)]);
    });
  });
});
