import { followImport, runImport, type Connection } from '#client';
import type { ImportState } from '#protocol';
import { startServeCommand } from '../support/command.js';
import { createDatabase, onEachDatabase } from '../support/databases.js';
import {
  allFailures,
  connect,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  serve,
  startRowgate,
  type JobOptions,
} from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const ROWS = 30_000;

async function stateWhere(
  connection: Connection,
  id: string,
  test: (state: ImportState) => unknown,
) {
  return waitFor('the import to get there', async () => {
    const { state } = await connection.request('status', { id });
    return test(state) ? state : undefined;
  });
}

/** Parks an import in small batches, and waits until its job has applied some of them. */
async function startJob(connection: Connection, options: JobOptions, text = numbersCsv(ROWS)) {
  const { id } = await runImport(connection, await csvJob(connection, text, options), {
    detach: true,
    batchRows: 100,
  });
  const state = await stateWhere(connection, id, ({ sheets }) => sheets[0].read > 0);
  expect(state.status).toBe('running');
  return id;
}

onEachDatabase((engine) => {
  it.each([{ background: true }, { atomic: true }])(
    'carries a job on after a restart: %j',
    async (kind) => {
      const first = await startRowgate(engine, [NUMBERS_TABLE]);
      const id = await startJob(first.connection, kind);
      await first.close();
      expect(Number((await first.db.column('SELECT COUNT(*) FROM t'))[0])).toBeLessThan(
        kind.atomic ? 1 : ROWS,
      );

      const { db, connection, close } = await serve(first.db);
      expect(await followImport(connection, id)).toMatchObject({
        status: 'completed',
        sheets: [{ read: ROWS, created: ROWS }],
      });
      await expectNumbers(db, ROWS);
      await close();
      expect(await db.query('SELECT 1 FROM rowgate_parked')).toEqual([]);
    },
  );

  it('cancels a background job exactly', async () => {
    const { db, connection } = await startRowgate(engine, [NUMBERS_TABLE]);
    const state = await connection.request('cancel', {
      id: await startJob(connection, { background: true }),
    });
    expect(state.status).toBe('cancelled');
    await expectNumbers(db, state.sheets[0].created);
  });

  it('leaves nothing of a cancelled all-or-nothing import but its failed rows', async () => {
    const { db, connection } = await startRowgate(engine, [NUMBERS_TABLE]);
    const id = await startJob(
      connection,
      { atomic: true },
      numbersCsv(ROWS).replace('1,row 1', 'x,bad'),
    );
    const { status, sheets } = await connection.request('cancel', { id });

    expect([status, sheets[0].created, sheets[0].failed]).toEqual(['cancelled', 0, 1]);
    expect(await allFailures(connection, id)).toMatchObject([{ number: 2 }]);
    expect(await db.query('SELECT * FROM t')).toEqual([]);
  });

  it('carries an undo on after a restart', async () => {
    const first = await startRowgate(engine, [NUMBERS_TABLE]);
    const {
      state: { id },
    } = await first.importCsv(numbersCsv(ROWS), { batchRows: 100 });
    await first.connection.request('undo', { id });
    await stateWhere(first.connection, id, ({ undo }) => undo?.done);
    await first.close();
    expect(await first.db.query('SELECT 1 FROM t LIMIT 1')).toHaveLength(1);

    const { db, connection } = await serve(first.db);
    expect(await followImport(connection, id)).toMatchObject({
      status: 'undone',
      undo: { done: ROWS, leftAlone: 0 },
    });
    expect(await db.query('SELECT * FROM t')).toEqual([]);
  });

  it('after a crash, finishes a job and marks a live import as interrupted', async () => {
    const db = await createDatabase(engine, [NUMBERS_TABLE]);
    const doomed = await startServeCommand(['--database', db.url]);
    const sender = await connect(doomed.url);
    const { id: liveId, file, plan } = await csvJob(sender, numbersCsv(1));
    await sender.request('start', { id: liveId, file, plan });
    const jobId = await startJob(sender, { background: true });
    doomed.child.kill('SIGKILL');
    await doomed.done;
    // Stands in for the seconds of silence after which a server counts as dead.
    await db.query('UPDATE rowgate_servers SET alive_at = 0');

    const { connection } = await serve(db);
    expect((await connection.request('status', { id: liveId })).state.status).toBe('interrupted');
    await followImport(connection, jobId);
    await expectNumbers(db, ROWS);
  });
});
