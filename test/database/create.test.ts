import fc from 'fast-check';
import { isMysql, onEachDatabase } from '../support/databases.js';
import { csv, startRowgate } from '../support/rowgate.js';

onEachDatabase((engine) => {
  it('keeps text as it was written', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (id SERIAL_KEY, a TEXT)',
    ]);
    const values = [
      '00731',
      '0E8',
      'NA',
      '=1+1',
      "'); DROP TABLE t;--",
      'C:\\new\\?',
      ':value0',
      '$1 $&',
      'Renée 🎉',
      'NULL',
      'DEFAULT',
    ];
    await importCsv(csv('a', ...values));
    expect(await db.column('SELECT a FROM t ORDER BY id')).toEqual(values);
  });

  it('writes to tables and columns with any name', async () => {
    const quote = (name: string) => `\`${name.replaceAll('`', '``')}\``;
    const [table, ...columns] = [
      'my.table? $&',
      '2',
      '1',
      'ok?',
      'a`b"c',
      ':value0',
      'constructor',
      '__proto__',
    ];
    const definitions = columns.map((name) => `${quote(name)} VARCHAR(9)`).join(', ');
    const { db, importCsv } = await startRowgate(engine, [
      `CREATE TABLE ${quote(table)} (id SERIAL_KEY, ${definitions})`,
    ]);

    const { sheet } = await importCsv(csv(columns.join(','), 'a,b,c,d,e,f,g'), { to: table });
    expect(sheet.noUndo).toBeUndefined();
    const selected = columns.map((name) => `${quote(name)} AS value`);
    expect(await db.query(`SELECT ${selected} FROM ${quote(table)}`)).toEqual([[...'abcdefg']]);
  });

  it('gives a blank cell the default, else NULL, else fails it as required', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      "CREATE TABLE t (id SERIAL_KEY, a VARCHAR(9) NOT NULL, b VARCHAR(9) DEFAULT 'it''s?', c INT NOT NULL DEFAULT 7, d INT)",
    ]);
    const { problems } = await importCsv(csv('a,b,c,d', 'x, ,,', ',y,1,1', 'z'));
    expect(problems).toEqual([[3, 'a', 'required']]);
    expect(await db.query('SELECT a, b, c, d FROM t ORDER BY id')).toEqual([
      ['x', "it's?", '7', null],
      ['z', "it's?", '7', null],
    ]);
  });

  it('fails a value that its column would change', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (id SERIAL_KEY, s VARCHAR(3), i BIGINT, d DECIMAL(5,2), f DOUBLE, day DATE)',
    ]);
    const { problems } = await importCsv(
      csv(
        's,i,d,f,day',
        'abcd',
        ',9223372036854775808',
        ',12.9',
        ',,1.005',
        ',,1000',
        ',,,0.12345678901234567891',
        ',,,,2023-02-30',
        '🎉🎉🎉,9223372036854775001,999.250,0.1,2024-02-29',
      ),
    );
    expect(problems).toEqual([
      [2, 's', 'too_long'],
      [3, 'i', 'out_of_range'],
      [4, 'i', 'invalid_number'],
      [5, 'd', 'too_precise'],
      [6, 'd', 'out_of_range'],
      [7, 'f', 'too_precise'],
      [8, 'day', 'invalid_date'],
    ]);
    expect(await db.query('SELECT s, i, d, f, day FROM t')).toEqual([
      ['🎉🎉🎉', '9223372036854775001', '999.25', '0.1', '2024-02-29'],
    ]);
  });

  it('stores a failed row whole, under the number that a spreadsheet shows', async () => {
    const { importCsv } = await startRowgate(engine, ['CREATE TABLE t (id SERIAL_KEY, qty INT)']);
    const { failures } = await importCsv(
      csv('remark,qty', '"two\nlines",1', '', 'left out,many', 'a,2,surplus'),
    );
    expect(failures).toMatchObject([
      {
        number: 4,
        cells: ['left out', 'many'],
        problems: [{ code: 'invalid_number', column: 1, message: 'Qty must be a whole number.' }],
      },
      { number: 5, cells: ['a', '2', 'surplus'], problems: [{ code: 'extra_cells', column: 2 }] },
    ]);
  });

  it('fails alone each row that only the database can object to', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      'CREATE TABLE p (id INT PRIMARY KEY)',
      'INSERT INTO p VALUES (1)',
      `CREATE TABLE t (sku VARCHAR(9) PRIMARY KEY, ean VARCHAR(9) UNIQUE, qty INT CHECK (qty <> 13), p INT,
         FOREIGN KEY (p) REFERENCES p (id))`,
      engine === 'SQLite'
        ? "CREATE TRIGGER g BEFORE INSERT ON t WHEN NEW.qty = 66 BEGIN SELECT RAISE(ABORT, 'No 66'); END"
        : "CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW IF NEW.qty = 66 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'No 66'; END IF",
    ]);
    const { problems, messages } = await importCsv(
      csv('sku,ean,qty,p', 'A,1,1,1', 'A,2', 'B,1', 'C,3,13', 'D,4,1,9', 'E,5,66', 'F,2'),
    );

    expect(problems).toEqual([
      [3, 'sku', 'duplicate'],
      [4, 'ean', 'duplicate'],
      // MySQL does not say which column a check belongs to.
      [5, isMysql && engine === 'MariaDB' ? undefined : 'qty', 'check_failed'],
      [6, 'p', 'missing_reference'],
      [7, undefined, 'database_refused'],
    ]);
    expect(messages[0]).toBe('Another row already has this SKU.');
    expect(messages[4]).toBe('The database refused this row: No 66.');
    expect(await db.column('SELECT sku FROM t ORDER BY sku')).toEqual(['A', 'F']);
  });

  it('lets a row refer to an earlier row of its table, and not to a later one', async () => {
    const { importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (id INT PRIMARY KEY, boss INT, FOREIGN KEY (boss) REFERENCES t (id))',
    ]);
    const { problems } = await importCsv(csv('id,boss', '1,', '2,3', '3,1'));
    expect(problems).toEqual([[3, 'boss', 'missing_reference']]);
  });

  it('keeps ids that the file gives, 0 among them, and generates the rest', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (id SERIAL_KEY, a VARCHAR(9))',
    ]);
    await importCsv(csv('id,a', '0,zero', '10,ten', ',next', '5,five'));
    expect(await db.query('SELECT * FROM t ORDER BY id')).toEqual([
      ['0', 'zero'],
      ['5', 'five'],
      ['10', 'ten'],
      ['11', 'next'],
    ]);
  });

  it('takes 500 columns', async () => {
    const names = Array.from({ length: 500 }, (_, index) => `c${index}`);
    const { db, importCsv } = await startRowgate(engine, [
      `CREATE TABLE t (id SERIAL_KEY, ${names.map((name) => `${name} INT`)})`,
    ]);
    const rows = Array.from({ length: 400 }, (_, row) =>
      names.map((_, column) => row + column).join(','),
    );

    const { sheet } = await importCsv(csv(names.join(','), ...rows), { batchRows: 400 });
    expect(sheet).toMatchObject({ created: 400, failed: 0 });
    expect(await db.query('SELECT MIN(c0), MAX(c499) FROM t')).toEqual([['0', '898']]);
  });

  it('takes a row of megabytes, and fails alone one too large to send', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (id SERIAL_KEY, a LONGTEXT)',
    ]);
    const { problems } = await importCsv(
      csv('a', 'x', "'".repeat(3_000_000), '€'.repeat(3_000_000), 'y'),
    );
    expect(problems).toEqual([[4, undefined, 'row_too_large']]);
    expect(await db.column('SELECT LENGTH(a) FROM t ORDER BY id')).toEqual(['1', '3000000', '1']);
  });

  it('gives the same result as one row at a time, at any batch size', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (id SERIAL_KEY, a INT NOT NULL UNIQUE, b INT UNIQUE, c INT CHECK (c <> 3))',
    ]);
    const cell = (max: number) =>
      fc.oneof({ weight: 9, arbitrary: fc.nat(max).map(String) }, fc.constantFrom('', 'x'));
    const rows = fc.array(fc.tuple(cell(30), cell(30), fc.nat(9).map(String)), {
      maxLength: 60,
      size: 'max',
    });

    await fc.assert(
      fc.asyncProperty(rows, fc.integer({ min: 1, max: 70 }), async (rows, batchRows) => {
        const expected: string[][] = [];
        for (const [a, b, c] of rows) {
          const clashes = expected.some((row) => row[0] === a || (b !== '' && row[1] === b));
          if (a !== '' && a !== 'x' && b !== 'x' && c !== '3' && !clashes) expected.push([a, b, c]);
        }
        await db.query('DELETE FROM t');
        const { sheet, failures } = await importCsv(csv('a,b,c', ...rows.map(String)), {
          batchRows,
        });

        expect(await db.query("SELECT a, COALESCE(b, ''), c FROM t ORDER BY id")).toEqual(expected);
        expect(sheet).toMatchObject({
          read: rows.length,
          created: expected.length,
          failed: failures.length,
        });
      }),
      { seed: 1, numRuns: 25 },
    );
  });
});
