import { followImport, runImport } from '#client';
import type { Limits } from '#protocol';
import { defer, scratchFile } from '../support/cleanup.js';
import { startCommand } from '../support/command.js';
import {
  createDatabase,
  describeMariaDb,
  onEachDatabase,
  type Engine,
} from '../support/databases.js';
import {
  clientOf,
  connect,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  serve,
  startRowgate,
} from '../support/rowgate.js';
import { createToken } from '../support/tokens.js';
import { waitFor } from '../support/wait.js';
import { gate } from './gate.js';

const OTHER_TABLE = NUMBERS_TABLE.replace(' t ', ' other ');

/** A server whose only turn is taken once `block` has been called. */
async function begin(engine: Engine, limits: Partial<Limits> = { maxImports: 1 }) {
  const { importer, open, reached } = gate();
  const setup = { importers: [importer], limits, token: 'shared' };
  const rowgate = await startRowgate(engine, [NUMBERS_TABLE, OTHER_TABLE], setup);
  defer(open);
  const { connection } = rowgate;
  async function block() {
    const ended = rowgate.importCsv(numbersCsv(1), { to: 'gated' });
    await reached;
    return () => (open(), ended);
  }
  const placeOf = async (id: string) =>
    (await connection.request('status', { id }).catch(() => undefined))?.state.queuePlace;
  async function enqueue(place: number, options = {}) {
    const job = await csvJob(connection, numbersCsv(3), { to: 'other', ...options });
    const ended = runImport(connection, job);
    await waitFor(`place ${place}`, async () => (await placeOf(job.id)) === place);
    return { id: job.id, ended };
  }
  return { ...rowgate, block, enqueue, placeOf };
}

onEachDatabase((engine) => {
  it('rule 25: waiting imports are told their places, can be cancelled, and run in turn', async () => {
    const { connection, db, block, enqueue, placeOf } = await begin(engine);
    const unblock = await block();
    const [first, second] = [await enqueue(1), await enqueue(2)];

    await connection.request('cancel', { id: first.id });
    expect(await first.ended).toMatchObject({ status: 'cancelled', sheets: [{ read: 0 }] });
    await waitFor('it to move up', async () => (await placeOf(second.id)) === 1);
    await unblock();
    expect((await second.ended).status).toBe('completed');
    expect(await placeOf(second.id)).toBeUndefined();
    expect(await db.column('SELECT n FROM other')).toEqual(['1', '2', '3']);
  });

  it('gives many imports their rows once, with little room for their batches', async () => {
    const limits = { maxImports: 2, maxHeldBytes: 4000 };
    const { connection, db } = await startRowgate(engine, [NUMBERS_TABLE], { limits });
    const rows = numbersCsv(1200).split('\n').slice(1);
    await Promise.all(
      Array.from({ length: 6 }, async (_, part) => {
        const text = ['n,note', ...rows.slice(part * 200, (part + 1) * 200)].join('\n');
        const job = await csvJob(connection, text, {
          background: part % 3 === 1,
          atomic: part % 3 === 2,
        });
        expect((await runImport(connection, job, { batchRows: 30 })).status).toBe('completed');
      }),
    );
    await expectNumbers(db, 1200);
  });
});

it('queues jobs and undos too, and cancels a job that waits', async () => {
  const { connection, db, importCsv, block, placeOf } = await begin('SQLite');
  const done = (await importCsv(numbersCsv(2), { to: 'other' })).state;
  const ids = [];
  const rows = Buffer.from('[[2,["7"]]]');
  for (const kind of [{ background: true }, { atomic: true }]) {
    const { id, file, plan } = await csvJob(connection, 'n\n', { to: 'other', ...kind });
    await connection.request('start', { id, file, plan });
    await connection.request('batch', { id, sheet: 0, after: 0, progress: 1, rows });
    ids.push(id);
  }
  const unblock = await block();
  for (const id of ids) await connection.request('finish', { id, sheet: 0, position: 2 });
  await connection.request('undo', { id: done.id });
  for (const id of [...ids, done.id]) await waitFor('a place', () => placeOf(id));

  expect((await connection.request('cancel', { id: ids[0] })).status).toBe('cancelled');
  await unblock();
  expect((await followImport(connection, ids[1])).status).toBe('completed');
  expect((await followImport(connection, done.id)).status).toBe('undone');
  expect(await db.column('SELECT n FROM other')).toEqual(['7']);
});

it('runs another user while one has all the turns that a user may have', async () => {
  const { db, url, block, enqueue } = await begin('SQLite', { maxImportsPerUser: 1 });
  const unblock = await block();
  const own = await enqueue(1);
  const other = clientOf(await connect(url, await createToken(db, 'other')));
  expect((await other.importCsv(numbersCsv(3), { to: 'other' })).state.status).toBe('completed');
  await unblock();
  expect((await own.ended).status).toBe('completed');
});

it('says in the command that it waits', async () => {
  const { url, block } = await begin('SQLite');
  const unblock = await block();
  const path = scratchFile('numbers.csv', numbersCsv(3));
  const command = startCommand([
    'import',
    path,
    '--to',
    'other',
    '--url',
    url,
    '--token',
    'shared',
  ]);
  await command.says(/Waiting its turn: number 1 in the queue/);
  await unblock();
  expect((await command.done).code).toBe(0);
});

it('lets a small import through while one that never ends has the only turn', async () => {
  const { connection, importCsv } = await begin('SQLite');
  const stop = new AbortController();
  async function* readSheet() {
    for (let number = 2; ; number++) yield { rows: [{ number, cells: ['1'] }], progress: 0 };
  }
  const job = { ...(await csvJob(connection, 'n\n', { to: 'other' })), readSheet };
  let read = 0;
  const endless = runImport(connection, job, {
    signal: stop.signal,
    batchRows: 200,
    onState: ({ sheets }) => (read = sheets[0].read),
  });
  await waitFor('it to run', () => read > 0);
  expect((await importCsv(numbersCsv(3), { to: 'other' })).state.status).toBe('completed');
  const before = read;
  await waitFor('it to go on', () => read > before);
  stop.abort();
  expect((await endless).status).toBe('cancelled');
});

describeMariaDb('with more imports than pooled connections', () => {
  it('answers status and cancel while every batch waits for a lock', async () => {
    const db = await createDatabase('MariaDB', [NUMBERS_TABLE.replace('NOT NULL', 'UNIQUE')]);
    const { connection } = await serve(db, { limits: { maxImportsPerUser: 20 } });
    await db.query('BEGIN');
    await db.query('INSERT INTO t (n) VALUES (1)');
    const jobs = await Promise.all(
      Array.from({ length: 14 }, () => csvJob(connection, numbersCsv(1))),
    );
    const endings = Promise.all(jobs.map((job) => runImport(connection, job)));

    const { id } = await waitFor('the queue to fill', async () => {
      const { imports } = await connection.request('list', { offset: 0, limit: 20 });
      return imports.find(({ queuePlace }) => queuePlace === 8);
    });
    expect((await connection.request('cancel', { id })).status).toBe('cancelled');
    await db.query('COMMIT');
    expect((await endings).filter(({ status }) => status === 'completed')).toHaveLength(13);
  });
});
