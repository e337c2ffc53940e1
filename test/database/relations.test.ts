import { jest } from '@jest/globals';
import fc from 'fast-check';
import { checkPlan, runImport } from '#client';
import { RelationResolver } from '../../libs/importer/src/destinations/table/relations/relation-resolver.js';
import { onEachDatabase } from '../support/databases.js';
import { csv, csvJob, startRowgate } from '../support/rowgate.js';

const SHOP = [
  'CREATE TABLE categories (id SERIAL_KEY, name VARCHAR(20) NOT NULL, code VARCHAR(5) UNIQUE)',
  'CREATE TABLE t (id SERIAL_KEY, sku VARCHAR(9) NOT NULL UNIQUE, category_id INT NOT NULL, FOREIGN KEY (category_id) REFERENCES categories (id))',
  "INSERT INTO categories VALUES (1, 'Tools', 'TL'), (2, 'Toys', 'T1'), (3, 'Toys', 'T2')",
];

const STAFF =
  'CREATE TABLE t (id SERIAL_KEY, name VARCHAR(9) NOT NULL UNIQUE, boss_id INT, FOREIGN KEY (boss_id) REFERENCES t (id))';

onEachDatabase((engine) => {
  it('finds a row by its name, another unique column or its id', async () => {
    const { db, importCsv } = await startRowgate(engine, SHOP);
    expect(
      (await importCsv(csv('sku,category', 'A,Tools', 'B,Toys', 'C,Hats', 'D,'))).problems,
    ).toEqual([
      [3, 'category', 'ambiguous_reference'],
      [4, 'category', 'missing_reference'],
      [5, 'category', 'required'],
    ]);
    await importCsv(csv('sku,Category Code', 'E,T2'));
    await importCsv(csv('sku,category,category_id', 'F,Toys,2'));
    expect(await db.query('SELECT sku, category_id FROM t ORDER BY sku')).toEqual([
      ['A', '1'],
      ['E', '3'],
      ['F', '2'],
    ]);
  });

  it.each([
    ['category_id', { kind: 'range', max: '2' }, 'Category ID must be at most 2.'],
    ['category.code', { kind: 'list', options: ['TL', 'T1'] }, 'must be one of: TL, T1.'],
  ])('applies a rule of %s however a row is named', async (name, rule, message) => {
    const { connection, db, importCsv } = await startRowgate(engine, [
      ...SHOP,
      "INSERT INTO categories VALUES (4, 'Hats', NULL)",
    ]);
    const settings = { fields: [{ name, rules: [rule] }] };
    await connection.request('editImporter', { importer: 't', settings });
    for (const [header, good, bad] of [
      ['category_id', '1', '4'],
      ['category', 'Tools', 'Hats'],
      ['Category Code', 'TL', 'T2'],
    ]) {
      await db.query('DELETE FROM t');
      // The later batches find both parents in memory.
      const rows = Array.from({ length: 12 }, (_, index) => `${index},${index % 2 ? bad : good}`);
      const { messages } = await importCsv(csv(`sku,${header}`, ...rows), { batchRows: 2 });
      expect(messages).toEqual(Array(6).fill(expect.stringContaining(message)));
      expect(await db.query('SELECT category_id FROM t')).toEqual(Array(6).fill(['1']));
    }
  });

  it('applies a rule of names to a parent that the same batch creates or renames', async () => {
    const { connection, importCsv } = await startRowgate(engine, [STAFF]);
    const fields = [{ name: 'boss', rules: [{ kind: 'list', options: ['Ada'] }] }];
    await connection.request('editImporter', { importer: 't', settings: { fields } });
    const rows = ['1,Ada,1', '2,Bo,1', '3,Cy,2', '4,Di,4', '1,Ed,', '5,Flo,1'];
    for (const dryRun of [true, false]) {
      const options = { mode: 'upsert', key: ['id'], dryRun };
      const { problems } = await importCsv(csv('id,name,boss_id', ...rows), options);
      expect(problems).toEqual([4, 5, 7].map((row) => [row, 'boss_id', 'rule_failed']));
    }
  });

  it('links rows from memory as a look-up would', async () => {
    const { db, importCsv } = await startRowgate(engine, SHOP);
    const fromMemory = jest.spyOn(RelationResolver.prototype, 'linkFromMemory');
    const known = fc.constantFrom('TL', 'T1', 'T2', '');
    const code = fc.oneof({ arbitrary: known, weight: 12 }, fc.constantFrom('tl', 'T9'));
    const files = fc.array(fc.tuple(fc.nat(400), code), { minLength: 40, maxLength: 40 });

    async function outcomeOf(text: string, batchRows: number) {
      await db.query('DELETE FROM t');
      const { problems } = await importCsv(text, { batchRows });
      return { problems, rows: await db.query('SELECT sku, category_id FROM t ORDER BY id') };
    }

    for (const rows of fc.sample(files, { seed: 15, numRuns: 8 })) {
      const text = csv('sku,Category Code', ...rows.map((cells) => cells.join()));
      // A first batch has nothing in memory yet.
      expect(await outcomeOf(text, 3)).toEqual(await outcomeOf(text, rows.length));
    }
    const { results } = fromMemory.mock;
    expect(results.filter(({ value }) => value !== undefined).length).toBeGreaterThan(40);
    expect(results.filter(({ value }) => value === undefined).length).toBeGreaterThan(0);
    fromMemory.mockRestore();
  });

  it.each([1, 100])(
    'lets a row name an earlier row of its table, in batches of %i',
    async (batchRows) => {
      const { db, importCsv, undo } = await startRowgate(engine, [STAFF]);
      const text = csv('name,boss', 'Ada,', 'Bo,Ada', 'Cy,Di', 'Di,Bo', 'Ed,Cy', 'Flo,Di');
      const expected = [
        [4, 'boss', 'missing_reference'],
        [6, 'boss', 'missing_reference'],
      ];
      expect((await importCsv(text, { batchRows, dryRun: true })).problems).toEqual(expected);
      const { state, problems } = await importCsv(text, { batchRows });

      expect(problems).toEqual(expected);
      expect(
        await db.query(
          'SELECT t.name, boss.name AS boss FROM t JOIN t boss ON boss.id = t.boss_id ORDER BY t.name',
        ),
      ).toEqual([
        ['Bo', 'Ada'],
        ['Di', 'Bo'],
        ['Flo', 'Di'],
      ]);
      await undo(state.id);
      expect(await db.query('SELECT * FROM t')).toEqual([]);
    },
  );

  it.each([{ dryRun: true }, {}, { atomic: true }])(
    'orders sheets by their references, and sees parents from an earlier one: %j',
    async (kind) => {
      const { db, connection } = await startRowgate(engine, SHOP);
      const jobs = {
        t: await csvJob(connection, csv('sku,category', 'A,Hats', 'B,Tools')),
        categories: await csvJob(connection, csv('name', 'Hats'), { to: 'categories' }),
      };
      const { plan } = await checkPlan(connection, {
        sheets: Object.values(jobs).map((job) => job.plan.sheets[0]),
        ...kind,
      });
      const state = await runImport(connection, {
        ...jobs.t,
        plan,
        readSheet: (index) => jobs[plan.sheets[index].importer].readSheet(),
      });

      expect(state).toMatchObject({
        status: 'completed',
        sheets: [{ importer: 'categories', created: 1 }, { created: 2 }],
      });
      expect(await db.column('SELECT COUNT(*) FROM t')).toEqual([kind.dryRun ? '0' : '2']);
    },
  );
});

it('fails alone a row that breaks a deferred foreign key on SQLite, in a dry run too', async () => {
  const { importCsv } = await startRowgate('SQLite', [
    'CREATE TABLE p (id INTEGER PRIMARY KEY)',
    'INSERT INTO p VALUES (1)',
    `CREATE TABLE "t" (id INTEGER PRIMARY KEY, -- references nothing
       p INT CONSTRAINT fk REFERENCES "p" ("id") ON DELETE NO ACTION DEFERRABLE INITIALLY DEFERRED CHECK ("t".p > 0),
       note TEXT DEFAULT 'references p (id)')`,
  ]);
  for (const dryRun of [true, false]) {
    expect((await importCsv(csv('id,p', '1,1', '2,9', '3,1'), { dryRun })).problems).toEqual([
      [3, 'p', 'missing_reference'],
    ]);
  }
});
