import 'reflect-metadata';
import { IsNotEmpty, IsOptional, Length, ValidateIf } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn, UpdateDateColumn, VersionColumn } from 'typeorm';
import { defineImporter } from '#importer';
import { describeMariaDb, onEachDatabase } from '../support/databases.js';
import { csv, startRowgate } from '../support/rowgate.js';

const STOCK = [
  'CREATE TABLE t (id SERIAL_KEY, sku VARCHAR(9) NOT NULL UNIQUE, qty INT, note VARCHAR(20))',
  "INSERT INTO t VALUES (1, 'A', 1, 'keep'), (2, 'B', 2, NULL)",
];

const NOTES = [
  `CREATE TABLE notes (id SERIAL_KEY, code VARCHAR(9) NOT NULL UNIQUE, title VARCHAR(20) NOT NULL, kind VARCHAR(9),
     version INT NOT NULL, touched DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP)`,
  "INSERT INTO notes VALUES (1, 'A', 'One', 'urgent', 4, '2020-01-01 00:00:00'), (2, 'B', 'Two', NULL, 4, '2020-01-01 00:00:00')",
];

@Entity('notes')
class Note {
  @PrimaryGeneratedColumn() id!: number;
  @Column() code!: string;
  @Column() title!: string;
  @Column() kind!: string;
  @VersionColumn() version!: number;
  @UpdateDateColumn() touched!: Date;
}

class NoteRow {
  @IsNotEmpty() code!: string;
  @IsNotEmpty() title!: string;
  @IsOptional() kind: string = 'plain';
}

const notes = defineImporter({
  name: 't',
  entity: Note,
  dto: NoteRow,
  key: ['code'],
  modes: ['create', 'upsert'],
  fields: { code: { messages: { duplicate: 'The code $value is taken.' } } },
  checkBatch: async (rows) =>
    rows
      .filter(({ title }) => title === 'Spam')
      .map((row) => ({ row, field: 'title', message: 'No spam.' })),
});

onEachDatabase((engine) => {
  it('refuses a key that it cannot go by, before anything is written', async () => {
    const { db, importCsv } = await startRowgate(engine, STOCK);
    await expect(
      importCsv(csv('sku,qty', 'A,5'), { mode: 'upsert', key: ['qty'] }),
    ).rejects.toThrow('no unique index');
    await expect(importCsv(csv('qty', '5'), { mode: 'update' })).rejects.toThrow('cover none');
    await expect(importCsv(csv('id,sku', '1,A'), { mode: 'upsert' })).rejects.toThrow(
      'more than one unique key',
    );
    expect(await db.query('SELECT * FROM rowgate_imports')).toEqual([]);
  });

  it('knows a value that is only spelt differently as unchanged', async () => {
    const { importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (k BIGINT PRIMARY KEY, d DECIMAL(6,2), f FLOAT, at DATETIME(3), flag BOOLEAN, s VARCHAR(9))',
      "INSERT INTO t VALUES (9007199254740993, 9.5, 1.1, '2024-03-25 10:00:00.500', 1, 'abc'), (9007199254740992, 1, 1, NULL, 0, 'abc')",
    ]);
    const { sheet } = await importCsv(
      csv(
        'k,d,f,at,flag,s',
        '9007199254740993,9.50,1.10,2024-03-25T10:00:00.5,yes,abc',
        '9007199254740992,,,,,ABC',
      ),
      { mode: 'update' },
    );
    expect(sheet).toMatchObject({ unchanged: 1, updated: 1 });
  });

  it('updates an entity as TypeORM would, and leaves an unchanged row untouched', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, NOTES, { importers: [notes] });
    const before = await db.query('SELECT * FROM notes');
    const { state, problems } = await importCsv(
      csv('code,title,kind', 'A,First,', 'B,,', 'C,Three,', 'D,,'),
      { mode: 'upsert' },
    );

    expect(problems).toEqual([[5, 'title', 'required']]);
    expect(
      await db.query(
        "SELECT code, title, kind, version, touched > '2021-01-01' FROM notes ORDER BY code",
      ),
    ).toEqual([
      ['A', 'First', 'urgent', '5', '1'],
      ['B', 'Two', null, '4', '0'],
      ['C', 'Three', 'plain', '1', '1'],
    ]);
    await undo(state.id);
    expect(await db.query('SELECT * FROM notes')).toEqual(before);
  });

  it("follows an importer's modes, messages and batch check", async () => {
    const { importCsv } = await startRowgate(engine, NOTES, { importers: [notes] });
    await expect(importCsv(csv('code,title', 'A,x'), { mode: 'replace' })).rejects.toThrow(
      'does not allow the mode replace',
    );
    const { sheet, messages } = await importCsv(csv('code,title', 'A,x', 'C,Spam', 'D,Fine'));
    expect(messages).toEqual(['The code A is taken.', 'No spam.']);
    expect(sheet.created).toBe(1);
  });

  it('refuses to replace rows that another table refers to', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      ...STOCK,
      'CREATE TABLE orders (t_id INT, FOREIGN KEY (t_id) REFERENCES t (id) ON DELETE CASCADE)',
      'INSERT INTO orders VALUES (1)',
    ]);
    await expect(importCsv(csv('sku', 'C'), { mode: 'replace' })).rejects.toThrow(
      'rows of orders refer',
    );
    await db.query('DELETE FROM orders');
    expect((await importCsv(csv('sku', 'C'), { mode: 'replace' })).sheet).toMatchObject({
      removed: 2,
      created: 1,
    });
  });

  it('refuses to replace rows that must refer to one another', async () => {
    const { importCsv } = await startRowgate(engine, [
      'CREATE TABLE t (id INT PRIMARY KEY, p INT NOT NULL, FOREIGN KEY (p) REFERENCES t (id) ON DELETE CASCADE)',
      'INSERT INTO t VALUES (1, 1)',
    ]);
    await expect(importCsv(csv('id,p', '2,2'), { mode: 'replace' })).rejects.toThrow(
      'must refer to another',
    );
  });

  it.each([
    ['FLOAT', '1.1', '1.1'],
    ['DATETIME(3)', "'2024-01-01 10:00:00.500'", '2024-01-01T10:00:00.5'],
    ['DATETIME', "'2024-01-02T10:00:00'", '2024-01-02 10:00'],
    engine === 'SQLite' ? ['', '1', '1'] : ['DECIMAL(40, 0)', '1'.repeat(40), '1'.repeat(40)],
  ])('finds and undoes rows by a key of type "%s" stored as %s', async (type, stored, given) => {
    const { db, importCsv, undo } = await startRowgate(engine, [
      `CREATE TABLE t (k ${type} NOT NULL PRIMARY KEY, n INT)`,
      `INSERT INTO t VALUES (${stored}, 1)`,
    ]);
    const { state, sheet } = await importCsv(
      csv('k,n', `${given},2`, `${given.replace('1', '2')},3`),
      { mode: 'upsert' },
    );
    expect(sheet).toMatchObject({ updated: 1, created: 1 });
    await undo(state.id);
    expect(await db.column('SELECT n FROM t')).toEqual(['1']);
  });

  it('lets no condition on an absent field excuse a value in an update', async () => {
    class Row {
      @IsNotEmpty() code!: string;
      @IsOptional() kind?: string;
      @ValidateIf((row) => row.kind === 'urgent') @Length(3) title?: string;
    }
    const { importCsv } = await startRowgate(engine, NOTES, {
      importers: [defineImporter({ name: 't', entity: Note, dto: Row })],
    });
    const { problems } = await importCsv(csv('code,kind,title', 'A,,x', 'B,plain,x', 'A,,Long'), {
      mode: 'update',
    });
    expect(problems).toEqual([[2, 'title', 'rule_failed']]);
  });

  it('says when a dry run cannot know whether other rows forbid a change', async () => {
    const { importCsv } = await startRowgate(engine, [
      ...STOCK,
      'CREATE TABLE orders (sku VARCHAR(9), FOREIGN KEY (sku) REFERENCES t (sku))',
      "INSERT INTO orders VALUES ('A')",
    ]);
    const rename = (dryRun: boolean) =>
      importCsv(csv('id,sku', '1,Z'), { mode: 'update', key: ['id'], dryRun });
    expect((await rename(true)).sheet.blindSpot).toContain('rows of orders');
    expect((await rename(false)).messages).toEqual([expect.stringContaining('other rows refer')]);
  });

  it('gives true counts to two imports that upsert the same keys at once', async () => {
    const { db, importCsv } = await startRowgate(engine, STOCK);
    const keys = Array.from({ length: 3000 }, (_, index) => `k${index}`);
    const upsert = (order: string[], qty: number) =>
      importCsv(csv('sku,qty', ...order.map((key) => `${key},${qty}`)), {
        mode: 'upsert',
        batchRows: 500,
      });
    const sheets = (
      await Promise.all([upsert(keys, 1), upsert(keys, 2), upsert(keys.toReversed(), 3)])
    ).map(({ sheet }) => sheet);

    const total = (outcome: 'created' | 'updated' | 'failed') =>
      sheets.reduce((sum, sheet) => sum + sheet[outcome], 0);
    expect([total('created'), total('updated'), total('failed')]).toEqual([3000, 6000, 0]);
    expect(await db.column('SELECT COUNT(*) FROM t')).toEqual(['3002']);
  });

  it("shows a dry run's changes, says what it cannot know, and clears its scratch tables away", async () => {
    const trigger = `CREATE TRIGGER g AFTER UPDATE ON t FOR EACH ROW BEGIN DELETE FROM other; END`;
    const { db, connection, importCsv, close } = await startRowgate(engine, [
      ...STOCK,
      'CREATE TABLE other (a INT)',
      trigger,
    ]);
    const { state, sheet } = await importCsv(csv('sku,qty,note', 'A,5,keep', 'C,3,'), {
      mode: 'upsert',
      dryRun: true,
    });

    expect(sheet.blindSpot).toContain('triggers');
    expect(await connection.request('changes', { id: state.id, sheet: 0 })).toMatchObject([
      {
        number: 2,
        outcome: 'updated',
        key: 'A',
        values: [{ label: 'Qty', before: '1', after: '5' }],
      },
      { number: 3, outcome: 'created', values: [{ after: 'C' }, { after: '3' }] },
    ]);
    await close();
    const tables = await db.column(
      engine === 'SQLite' ? 'SELECT name FROM sqlite_master' : 'SHOW TABLES',
    );
    expect(tables.filter((name) => name?.startsWith('rowgate_dry'))).toEqual([]);
  });
});

describeMariaDb('MariaDB', () => {
  it("never matches a row through a character that its column can't hold", async () => {
    const { db, importCsv } = await startRowgate('MariaDB', [
      'CREATE TABLE t (k VARCHAR(9) CHARACTER SET latin1 PRIMARY KEY, n INT)',
      "INSERT INTO t VALUES ('?', 1), ('cote', 1)",
    ]);
    for (const dryRun of [true, false]) {
      const { problems } = await importCsv(csv('k,n', '日,2', 'CÔTE,3'), {
        mode: 'upsert',
        dryRun,
      });
      expect(problems).toEqual([[2, 'k', 'invalid_text']]);
    }
    expect(await db.query('SELECT * FROM t ORDER BY n')).toEqual([
      ['?', '1'],
      ['cote', '3'],
    ]);
  });

  it('makes a dry run while the rows are locked by someone else', async () => {
    const { db, importCsv } = await startRowgate('MariaDB', STOCK);
    await db.query('BEGIN');
    await db.query('UPDATE t SET qty = 9');
    expect(
      (await importCsv(csv('sku,qty', 'A,1', 'B,5'), { mode: 'upsert', dryRun: true })).sheet,
    ).toMatchObject({ unchanged: 1, updated: 1 });
    await db.query('ROLLBACK');
  });
});
