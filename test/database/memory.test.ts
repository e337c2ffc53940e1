import { followImport, runImport } from '#client';
import { NO_SAVED_MAPPING } from '#protocol';
import { onEachDatabase } from '../support/databases.js';
import { importPlanned, plannedJob, type PlanOptions } from '../support/plans.js';
import { connect, csv, startRowgate } from '../support/rowgate.js';

const TABLES = ['t', 'other'].map(
  (name) => `CREATE TABLE ${name} (id SERIAL_KEY, a TEXT, b TEXT, c TEXT, n INT)`,
);
const COUNT = [{ header: 'Count', field: 'n', confirmed: true }];
const REMEMBERED = [{ header: 'Count', field: 'n' }];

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

  it('learns only from the sheets whose rows stay', async () => {
    const { connection, recall } = await begin();
    const run = (cells: string[], options: PlanOptions = {}) =>
      importPlanned(connection, csv('Count', ...cells), { ...options, sheet: { columns: COUNT } });
    await run(['x', 'y']);
    await run(['x'], { background: true });
    expect((await run(['1', 'x'], { atomic: true })).state.rolledBack).toBe(true);
    await run([]);
    expect(await recall()).toEqual(NO_SAVED_MAPPING);

    const plan = (cell: string, to: string) =>
      plannedJob(connection, csv('Count', cell), { to, sheet: { columns: COUNT } });
    const both = (jobs, kind = {}) =>
      runImport(connection, {
        ...jobs[0],
        plan: { sheets: jobs.flatMap((job) => job.plan.sheets), ...kind },
        readSheet: (index) => jobs[index].readSheet(),
      });
    await both([await plan('1', 't'), await plan('x', 'other')], { atomic: true });
    expect(await recall()).toEqual(NO_SAVED_MAPPING);
    await both([await plan('x', 'other'), await plan('1', 't')]);
    expect((await recall()).columns).toEqual(REMEMBERED);
    expect(await recall('other')).toEqual(NO_SAVED_MAPPING);

    await run(['1'], { to: 'other', atomic: true });
    expect((await recall('other')).columns).toEqual(REMEMBERED);
  });

  it('learns once, with the first rows that it keeps, however the import then ends', async () => {
    const { connection, recall, db, url, undo } = await begin();
    const start = async () => {
      const { id, file, plan } = await plannedJob(connection, 'Count\n', {
        sheet: { columns: COUNT },
      });
      await connection.request('start', { id, file, plan });
      const send = (after: number, cell: string, from = connection) => {
        const rows = new TextEncoder().encode(JSON.stringify([[after + 1, [cell]]]));
        return from.request('batch', { id, sheet: 0, after, progress: 0.5, rows });
      };
      return { id, fingerprint: file.fingerprint, send };
    };
    const saved = () => db.column('SELECT import_id FROM rowgate_memory');

    const takenBack = await start();
    await takenBack.send(0, '1');
    await connection.request('cancel', { id: takenBack.id, undo: true });
    await followImport(connection, takenBack.id);
    expect(await saved()).toEqual([]);

    const { id, fingerprint, send } = await start();
    await send(0, 'x');
    expect(await saved()).toEqual([]);
    const next = await connect(url);
    await next.request('resume', { id, fingerprint });
    await send(1, '2', next);
    await send(2, '3', next);
    await connection.request('cancel', { id });
    expect(await saved()).toEqual([id]);
    expect((await recall()).columns).toEqual(REMEMBERED);
    await undo(id);
    expect(await saved()).toEqual([]);
  });

  it('forgets what version 1 saved at the start of an import that then stores nothing', async () => {
    const { connection, recall, db, teach } = await begin();
    const { id, file, plan } = await plannedJob(connection, 'a\n');
    await connection.request('start', { id, file, plan });
    await teach([{ header: 'Tier', field: 'a', confirmed: true }]);
    await db.query(`UPDATE rowgate_memory SET import_id = '${id}'`);

    await connection.request('cancel', { id });
    expect(await recall()).toEqual(NO_SAVED_MAPPING);
  });
});
