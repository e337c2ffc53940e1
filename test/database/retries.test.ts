import { createImportId } from '#client';
import { onEachDatabase } from '../support/databases.js';
import { importPlanned, plannedJob, type PlanOptions } from '../support/plans.js';
import { allFailures, csv, NUMBERS_TABLE, startRowgate } from '../support/rowgate.js';

const REFUSED = { code: 'cannot_retry' };

onEachDatabase((engine) => {
  async function begin() {
    const rowgate = await startRowgate(engine, [NUMBERS_TABLE]);
    const { connection } = rowgate;
    const run = (cells: string[], options?: PlanOptions) =>
      importPlanned(connection, csv('n', ...cells), options);
    return {
      ...rowgate,
      run,
      parent: await run(['1', 'x', 'y']),
      retry: (retryOf: string, cells: string[], options?: PlanOptions) =>
        run(cells, { ...options, plan: { retryOf } }),
      retriedAs: async (id: string) => (await connection.request('status', { id })).state.retriedAs,
    };
  }

  it('refuses to retry what is a dry run, rolled back, undone or still open', async () => {
    const { connection, run, retry, undo, parent } = await begin();
    const { id, file, plan } = await plannedJob(connection, 'n\n');
    await connection.request('start', { id, file, plan });
    await undo(parent.id);
    const [dry, rolledBack] = [
      await run(['x'], { dryRun: true }),
      await run(['x'], { atomic: true }),
    ];
    for (const each of [id, parent.id, dry.id, rolledBack.id])
      await expect(retry(each, ['2'])).rejects.toMatchObject(REFUSED);
    await expect(retry(createImportId(), ['2'])).rejects.toMatchObject({ code: 'unknown_import' });
  });

  it('is not used up by a retry that wrote nothing', async () => {
    const { retry, retriedAs, parent } = await begin();
    await retry(parent.id, ['2'], { dryRun: true });
    await retry(parent.id, ['x']);
    await retry(parent.id, ['2', 'y'], { atomic: true });
    expect(await retriedAs(parent.id)).toBeUndefined();
  });

  it('lets no row in twice by way of a retry that wrote nothing', async () => {
    const { retry, retriedAs, undo, parent } = await begin();
    const fruitless = await retry(parent.id, ['x', 'y']);
    const second = await retry(fruitless.id, ['2', '3']);
    await expect(retry(parent.id, ['2', '3'])).rejects.toMatchObject(REFUSED);

    await undo(second.id);
    expect([await retriedAs(parent.id), await retriedAs(fruitless.id)]).toEqual([
      undefined,
      undefined,
    ]);
    await retry(parent.id, ['2', '3']);
    await expect(retry(fruitless.id, ['2', '3'])).rejects.toMatchObject(REFUSED);
  });

  it('stays retried while a retry of its undone retry stands', async () => {
    const { retry, retriedAs, undo, parent } = await begin();
    const first = await retry(parent.id, ['2', 'y']);
    const second = await retry(first.id, ['3']);
    await undo(first.id);
    expect(await retriedAs(parent.id)).toBe(second.id);
    await undo(second.id);
    expect(await retriedAs(parent.id)).toBeUndefined();
  });

  it('keeps its failed rows when a retry is cancelled part-way', async () => {
    const { connection, retriedAs, parent } = await begin();
    const { id, file, plan } = await plannedJob(connection, 'n\n', {
      plan: { retryOf: parent.id },
    });
    await connection.request('start', { id, file, plan });
    const rows = new TextEncoder().encode('[[3,["2"]]]');
    await connection.request('batch', { id, sheet: 0, after: 0, progress: 0.5, rows });
    await connection.request('cancel', { id });
    expect(await retriedAs(parent.id)).toBe(id);
    expect(await allFailures(connection, parent.id)).toEqual(parent.failures);
  });
});
