import { onEachDatabase } from '../support/databases.js';
import { importPlanned } from '../support/plans.js';
import { csv, NUMBERS_TABLE, startRowgate } from '../support/rowgate.js';

const NO_EDITS = { cells: [], replacements: [], leftOut: [] };
const STOCK = [
  'CREATE TABLE shops (id SERIAL_KEY, name VARCHAR(20) NOT NULL UNIQUE)',
  "INSERT INTO shops (name) VALUES ('North'), ('South')",
  `CREATE TABLE t (id SERIAL_KEY, shop_id INT NOT NULL, sku VARCHAR(8) NOT NULL, n INT, note VARCHAR(5),
     UNIQUE (shop_id, sku), FOREIGN KEY (shop_id) REFERENCES shops (id))`,
];

onEachDatabase((engine) => {
  it.each([{}, { dryRun: true }, { background: true }, { atomic: true }])(
    'applies edits in a run of the kind %j',
    async (kind) => {
      const { connection, db } = await startRowgate(engine, [NUMBERS_TABLE]);
      const edits = { cells: [[2, 0, '1']], replacements: [[0, 'x', '2']], leftOut: [4] };
      const file = csv('n,note', 'x,a', 'x,b', 'y,c');
      const { sheet } = await importPlanned(connection, file, { ...kind, sheet: { edits } });
      expect(sheet).toMatchObject({ status: 'completed', read: 3, created: 2, skipped: 1 });
      expect(await db.column('SELECT n FROM t ORDER BY id')).toEqual(kind.dryRun ? [] : ['1', '2']);
    },
  );

  it("stores a failed row with its edits, but with the file's text for a mapped value", async () => {
    const { connection, db } = await startRowgate(engine, [NUMBERS_TABLE]);
    const { failures } = await importPlanned(connection, csv('n,note', 'x,Gold', '1, Gold', '2'), {
      sheet: { edits: { ...NO_EDITS, cells: [[2, 0, 'still bad']] } },
      columns: {
        note: {
          values: [
            ['Gold', 'pro'],
            ['', 'free'],
          ],
        },
      },
    });
    expect(failures.map(({ cells }) => cells)).toEqual([['still bad', 'Gold']]);
    expect(await db.column('SELECT note FROM t ORDER BY id')).toEqual(['pro', 'free']);
  });

  it('lets no edit clear the fault of a row that could not be read', async () => {
    const { connection } = await startRowgate(engine, [NUMBERS_TABLE]);
    const edits = {
      ...NO_EDITS,
      cells: [
        [2, 0, '1'],
        [2, 1, 'a'],
      ],
    };
    const { problems } = await importPlanned(connection, csv('n,note', '1,"a'), {
      sheet: { edits },
    });
    expect(problems).toEqual([[2, undefined, 'stray_quote']]);
  });

  it('takes a fixed value for a required relation that is part of the key', async () => {
    const { connection, db } = await startRowgate(engine, STOCK);
    const upsert = (shop: string, note: string) =>
      importPlanned(connection, csv('sku,n', 'a,1'), {
        mode: 'upsert',
        sheet: {
          fixed: [
            { field: 'shop', value: shop },
            { field: 'note', value: note },
          ],
        },
      });
    await upsert('North', 'old');
    await upsert('South', 'old');
    expect((await upsert('South', 'new')).sheet.updated).toBe(1);
    expect((await upsert('West', 'new')).problems).toEqual([[2, 'shop', 'missing_reference']]);
    expect(await db.query('SELECT shop_id, note FROM t ORDER BY id')).toEqual([
      ['1', 'old'],
      ['2', 'new'],
    ]);
  });

  it.each([
    ['n', 'many', /fixed value "many" can't be used/],
    ['note', 'too long', /at most 5 characters/],
    ['sku', 'b', /Both "sku" and the fixed value "b"/],
    ['shop_id', '1', /fill shop_id/],
    ['nothing', '1', /no field "nothing"/],
  ])('refuses the fixed %s "%s"', async (field, value, message) => {
    const { connection } = await startRowgate(engine, STOCK);
    const fixed = [
      { field: 'shop', value: 'North' },
      { field, value },
    ];
    await expect(
      importPlanned(connection, csv('sku', 'a'), { sheet: { fixed } }),
    ).rejects.toMatchObject({
      code: 'bad_mapping',
      message: expect.stringMatching(message),
    });
  });
});
