import { userInfo } from 'node:os';
import type { ListRequest } from '#protocol';
import { onEachDatabase } from '../support/databases.js';
import { importPlanned, plannedJob } from '../support/plans.js';
import { csv, NUMBERS_TABLE, serve, startRowgate } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

onEachDatabase((engine) => {
  it('finds imports by words, status and fingerprint', async () => {
    const { connection, undo } = await startRowgate(engine, [NUMBERS_TABLE]);
    const first = await importPlanned(connection, csv('n', '1'), { fileName: 'Äpfel 100%.csv' });
    const second = await importPlanned(connection, csv('n', '2'), { fileName: "o'pears\\new.csv" });
    await undo(second.id);
    async function find(request: Partial<ListRequest>) {
      const { imports, total } = await connection.request('list', {
        offset: 0,
        limit: 9,
        ...request,
      });
      expect(total).toBe(imports.length);
      return imports.map(({ id }) => id);
    }
    expect(await find({ search: ' ' })).toEqual([second.id, first.id]);
    for (const search of ['äPFEL', '%', '.csv äpfel', first.id])
      expect(await find({ search })).toEqual([first.id]);
    for (const search of ["O'P", '\\n']) expect(await find({ search })).toEqual([second.id]);
    for (const search of ['p_ars', 'äpfel pears']) expect(await find({ search })).toEqual([]);
    expect(await find({ statuses: ['undone', 'failed'] })).toEqual([second.id]);
    expect(await find({ fingerprint: first.state.file.fingerprint })).toEqual([first.id]);
  });

  it('says who started, cancelled and undid an import, and finds it by them', async () => {
    const { connection, db } = await startRowgate(engine, [NUMBERS_TABLE]);
    const { id, file, plan } = await plannedJob(connection, 'n\n');
    await connection.request('start', { id, file, plan });
    const other = await serve(db, { token: 'open sesame' });
    await other.connection.request('cancel', { id });
    await other.undo(id);
    const { imports } = await connection.request('list', { offset: 0, limit: 9, search: 'holder' });
    expect(imports).toMatchObject([
      { startedBy: userInfo().username, cancelledBy: 'Token holder', undoneBy: 'Token holder' },
    ]);
  });

  it('keeps a bounded timeline from the start to the last row', async () => {
    const { connection } = await startRowgate(engine, [NUMBERS_TABLE]);
    const { id, file, plan } = await plannedJob(connection, 'n\n');
    await connection.request('start', { id, file, plan });
    for (let after = 0; after < 130; after++) {
      const rows = new TextEncoder().encode(`[[${after + 1},["1"]]]`);
      await connection.request('batch', { id, sheet: 0, after, progress: 0, rows });
    }
    const { timeline, state } = await connection.request('status', { id });
    expect(timeline).toHaveLength(120);
    expect([timeline[0], timeline.at(-1)]).toEqual([
      [0, 0],
      [state.updatedAt - state.startedAt, 130],
    ]);
    expect(timeline).toEqual(timeline.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]));
  });

  it('removes edits from an expired plan, and an expired review whole', async () => {
    const first = await startRowgate(engine, [NUMBERS_TABLE], { retentionDays: 0 });
    const sheet = { edits: { cells: [[2, 0, 'private']], replacements: [], leftOut: [] } };
    const { id } = await importPlanned(first.connection, csv('n', '1'), { sheet });
    await importPlanned(first.connection, csv('n', '1', '2'), {
      sheet,
      dryRun: true,
      plan: { review: true },
    });

    const { db, connection } = await serve(first.db);
    await waitFor('both to expire', async () => {
      return (await db.query('SELECT 1 FROM rowgate_imports WHERE is_cleared = 0')).length === 0;
    });
    expect(JSON.stringify((await connection.request('status', { id })).plan)).not.toContain(
      'private',
    );
    const owners = ['plans', 'sheets', 'failures', 'changes'].map(
      (table) => `SELECT import_id FROM rowgate_${table}`,
    );
    expect(await db.column(['SELECT id FROM rowgate_imports', ...owners].join(' UNION '))).toEqual([
      id,
    ]);
  });
});
