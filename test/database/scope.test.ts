import { onEachDatabase } from '../support/databases.js';
import { importPlanned } from '../support/plans.js';
import { csv } from '../support/rowgate.js';
import { startShops } from './shops.js';

onEachDatabase((engine) => {
  it('gives new rows the scope, matches within it, and lets no file set it', async () => {
    const { connection, importCsv, rowsOf, signIn } = await startShops(engine);
    const theirs = await rowsOf(2);
    const [info] = await connection.request('importers', { name: 't' });
    expect(info.fields.map(({ name }) => name)).toEqual(['id', 'sku', 'ean', 'name', 'category']);
    expect(info).toMatchObject({ key: ['sku'], keys: expect.arrayContaining([['sku']]) });

    const file = csv('sku,name,shop,shop_id,author', 'A,changed,2,2,x', 'B,new,2,2,x');
    expect((await importCsv(file, { mode: 'upsert' })).sheet).toMatchObject({
      created: 1,
      updated: 1,
    });
    expect(await rowsOf(1, 'sku, name, author')).toEqual([
      ['A', 'changed', 'old'],
      ['B', 'new', 'ann'],
    ]);
    for (const field of ['shop', 'shop_id', 'author']) {
      for (const plan of [
        { columns: { shop: { field } } },
        { sheet: { fixed: [{ field, value: '2' }] } },
      ])
        await expect(importPlanned(connection, file, plan)).rejects.toMatchObject({
          code: 'bad_mapping',
        });
    }
    const nobody = await signIn({ id: 3 });
    await expect(importPlanned(nobody.connection, file)).rejects.toThrow();
    expect(await rowsOf(2)).toEqual(theirs);
  });

  it("fails a row whose key, second key or id is another tenant's, in every mode", async () => {
    const { connection, importCsv, rowsOf } = await startShops(engine, { unique: 'sku' });
    const before = [await rowsOf(1), await rowsOf(2)];
    const file = csv('id,sku,ean,name', ',B,,x', ',C,b,x', '2,D,,x');
    for (const mode of ['create', 'skip', 'upsert', 'update', 'replace'] as const) {
      for (const dryRun of [true, false]) {
        const { state, problems, failures } = await importCsv(file, { mode, dryRun });
        const code = mode === 'update' ? 'not_found' : 'duplicate';
        expect(problems.map((each) => each[2])).toEqual([code, code, code]);
        const changes = await connection.request('changes', { id: state.id, sheet: 0 });
        expect(JSON.stringify([failures, changes])).not.toMatch(/secret|bob/);
      }
    }
    const byId = await importCsv(csv('id,name', '2,x'), { mode: 'update', key: ['id'] });
    expect(byId.problems).toEqual([[2, 'id', 'not_found']]);
    const taking = await importCsv(csv('sku,ean', 'A,b'), { mode: 'update' });
    expect(taking.problems).toEqual([[2, 'ean', 'duplicate']]);
    expect([await rowsOf(1), await rowsOf(2)]).toEqual(before);
  });

  it("finds and shows only the tenant's own rows and parents, and no soft-deleted ones", async () => {
    const { db, connection, importCsv, rowsOf, signIn } = await startShops(engine);
    const { messages } = await importCsv(
      csv('sku,category', 'C,Tools', 'D,Secret', 'E,Old', 'F,None'),
    );
    expect(messages).toEqual(Array(3).fill(expect.stringContaining('Category names no row')));
    expect(await rowsOf(1, 'sku, category_id')).toEqual([
      ['A', null],
      ['C', '2'],
    ]);
    expect(
      await connection.request('choices', {
        importer: 't',
        field: 'category',
        names: ['Tools', 'Secret'],
      }),
    ).toEqual({ options: ['Tools'], unknown: ['Secret'] });

    await db.query(`UPDATE products SET deleted_at = '2020-01-01' WHERE sku = 'A'`);
    const page = await connection.request('tableRows', { importer: 't', offset: 0, limit: 9 });
    expect(page.rows.map((row) => row[page.columns.indexOf('sku')])).toEqual(['C']);
    const deleted = await importCsv(csv('sku,name', 'A,x'), { mode: 'upsert' });
    expect(deleted.problems).toEqual([[2, 'sku', 'duplicate']]);

    const bare = await signIn({ id: 2, grant: { importers: ['products'], scope: { shop_id: 1 } } });
    for (const dryRun of [true, false]) {
      const file = csv('sku,author,category_id', 'G,x,2', 'H,x,3', 'I,x,99');
      const byKey = await bare.importCsv(file, { to: 'products', dryRun });
      expect(byKey.failures.map(({ number }) => number)).toEqual([3, 4]);
      expect(byKey.failures[0].problems).toEqual(byKey.failures[1].problems);
    }
  });

  it("replaces only the tenant's part, whatever refers to the rest", async () => {
    const { db, importCsv, undo, rowsOf } = await startShops(engine);
    const [ours, theirs] = [await rowsOf(1), await rowsOf(2)];
    await db.query('INSERT INTO orders VALUES (1, 2)');
    const file = csv('sku', 'A', 'B', 'C');
    const dryRun = await importCsv(file, { mode: 'replace', dryRun: true });
    const { state, sheet } = await importCsv(file, { mode: 'replace' });
    for (const each of [dryRun.sheet, sheet])
      expect(each).toMatchObject({ removed: 1, created: 3 });
    await undo(state.id);
    expect([await rowsOf(1), await rowsOf(2)]).toEqual([ours, theirs]);

    await db.query('INSERT INTO orders VALUES (2, 1)');
    await expect(importCsv(file, { mode: 'replace' })).rejects.toThrow('rows of orders refer');
    expect(await db.column('SELECT COUNT(*) FROM orders')).toEqual(['2']);
  });

  it('does not undo rows that have moved to another tenant', async () => {
    const { db, importCsv, undo, rowsOf } = await startShops(engine);
    const { state } = await importCsv(csv('sku,name', 'A,x', 'C,y', 'D,z'), { mode: 'upsert' });
    await db.query(`UPDATE products SET shop_id = 2 WHERE sku IN ('A', 'C')`);
    const theirs = await rowsOf(2);
    expect((await undo(state.id)).leftAlone).toEqual([
      ['id = 1', 'edited'],
      ['id = 3', 'edited'],
    ]);
    expect([await rowsOf(1), await rowsOf(2)]).toEqual([[], theirs]);
  });

  it('fails only the new rows for which onCreate goes wrong', async () => {
    const results = {
      fine: { author: 7, shop: 1 },
      long: { author: 'too long' },
      scoped: { author: 'x', shop: 2 },
      field: { author: 'x', ean: 'e' },
      misspelt: { autor: 'x' },
      empty: {},
      late: Promise.resolve({ author: 'x' }),
    };
    const onCreate = ({ name }) => {
      if (name === 'throws') throw new Error('no luck');
      return results[name];
    };
    const { importCsv, rowsOf } = await startShops(engine, { onCreate });
    const rows = ['throws', ...Object.keys(results)].map((name) => `${name},${name}`);
    const { messages } = await importCsv(csv('sku,name', 'A,throws', ...rows), { mode: 'upsert' });
    expect(messages.map((each) => each.replace('The row could not be completed: ', ''))).toEqual([
      'no luck.',
      'author can have at most 5 characters.',
      "shop_id can't be set by onCreate.",
      "ean can't be set by onCreate.",
      'Product has no column "autor".',
      'author needs a value.',
      "it must return an object of Product's properties, and at once.",
    ]);
    expect(await rowsOf(1, 'name, author')).toEqual([
      ['throws', 'old'],
      ['fine', '7'],
    ]);
  });
});
