import { NO_SAVED_MAPPING } from '#protocol';
import { onEachDatabase } from '../support/databases.js';
import { importPlanned, type PlanOptions } from '../support/plans.js';
import { csv, startRowgate } from '../support/rowgate.js';

const TABLES = ['t', 'other'].map(
  (name) => `CREATE TABLE ${name} (id SERIAL_KEY, a TEXT, b TEXT, c TEXT)`,
);

onEachDatabase((engine) => {
  async function begin() {
    const rowgate = await startRowgate(engine, TABLES);
    const { connection } = rowgate;
    return {
      ...rowgate,
      recall: (importer = 't') => connection.request('memory', { importer }),
      teach: (columns: object[], options: PlanOptions = {}) =>
        importPlanned(connection, csv('a', 'x'), {
          ...options,
          sheet: { columns, ...options.sheet },
        }),
    };
  }

  it('remembers what was confirmed, for that importer and tenant', async () => {
    const { teach, recall, db } = await begin();
    const fixed = [{ field: 'c', value: 'EU' }];
    await teach(
      [
        { header: 'Tier', field: 'a', confirmed: true, values: [['Gold', 'pro']] },
        { header: 'Guessed', field: 'b' },
        { header: 'Junk', confirmed: true },
        { header: ' ', confirmed: true },
        { header: 'Twice', confirmed: true },
        { header: 'twice ' },
      ],
      { sheet: { fixed } },
    );
    expect(await recall()).toEqual({
      columns: [
        { header: 'Tier', field: 'a' },
        { header: 'Junk', field: null },
      ],
      values: [{ field: 'a', replacements: [['Gold', 'pro']] }],
      fixed,
    });
    expect(await recall('other')).toEqual(NO_SAVED_MAPPING);

    await db.query('ALTER TABLE t DROP COLUMN c');
    expect((await recall()).fixed).toEqual([]);
    await db.query("UPDATE rowgate_memory SET tenant = 'another'");
    expect(await recall()).toEqual(NO_SAVED_MAPPING);
  });

  it('learns no columns from a dry run, or from a sheet without a header row', async () => {
    const { teach, recall } = await begin();
    const columns = [{ header: 'Column 1', field: 'a', confirmed: true }];
    await teach(columns, { dryRun: true });
    await teach(columns, { sheet: { reading: { headerRow: 'none' } } });
    expect(await recall()).toEqual(NO_SAVED_MAPPING);
  });

  it('keeps an old mapping through many repeats of another, without growing', async () => {
    const { teach, recall, db } = await begin();
    await teach([{ header: 'Rare', field: 'a', confirmed: true }]);
    for (let repeat = 0; repeat < 13; repeat++)
      await teach([{ header: 'Daily', field: 'b', confirmed: true }]);
    expect((await recall()).columns.map(({ header }) => header)).toEqual(['Daily', 'Rare']);
    expect(await db.column('SELECT COUNT(*) FROM rowgate_memory')).toEqual(['11']);
  });
});
