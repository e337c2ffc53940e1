import { followImport, runImport } from '#client';
import { describeMariaDb } from '../support/databases.js';
import { connect, csvJob, numbersCsv, type JobOptions } from '../support/rowgate.js';
import { startServeCommand } from '../support/command.js';
import { waitFor } from '../support/wait.js';
import { gatedMariaDb } from './gated-database.js';
import { BATCH_ROWS, ROWS, writing } from './stations.js';
import { startWorld, type World } from './world.js';

const startSharedWorld = async () =>
  startWorld(await gatedMariaDb(Number(process.env.TEST_MARIADB_PORT)));

/** Starts an import, and resolves once `fault` has struck just before one of its commits. */
async function importUntil(world: World, fault: () => unknown, options: JobOptions = {}) {
  const connection = await connect(world.line.url);
  const job = await csvJob(connection, numbersCsv(ROWS), options);
  const { catches } = writing(2 * BATCH_ROWS);
  world.gate.traps.push({ catches, moment: 'before', spring: async () => void (await fault()) });
  const acknowledged: number[] = [];
  const ended = runImport(connection, job, {
    batchRows: BATCH_ROWS,
    detach: true,
    onState: ({ sheets }) => acknowledged.push(sheets[0].created),
  });
  ended.catch(() => undefined);
  await waitFor('the fault', () => world.gate.traps.length === 0);
  return { id: job.id, ended, acknowledged };
}

async function expectEveryRowOnce(world: World): Promise<void> {
  const numbers = await world.query('SELECT n FROM t ORDER BY id');
  expect(numbers.flat()).toEqual(Array.from({ length: ROWS }, (_, index) => index + 1));
}

async function healthOf({ serverUrl }: World): Promise<number> {
  return (await fetch(`${serverUrl}/healthz`)).status;
}

async function halfOpenClient(): Promise<void> {
  const world = await startSharedWorld();
  const { ended } = await importUntil(world, world.line.deafen);
  expect((await ended).status).toBe('completed');
  await expectEveryRowOnce(world);
}

async function halfOpenDatabase(): Promise<void> {
  const world = await startSharedWorld();
  const { ended } = await importUntil(world, world.gate.deafen);
  expect((await ended).status).toBe('completed');
  await expectEveryRowOnce(world);
}

async function frozenServer(): Promise<void> {
  const world = await startSharedWorld();
  const successor = await startServeCommand(['--database', world.databaseUrl]);
  // Its transaction holds the locks of the rows so far.
  const { id } = await importUntil(world, () => void world.signalServer('SIGSTOP'), {
    atomic: true,
  });
  expect((await followImport(await connect(successor.url), id)).status).toBe('completed');
  void world.signalServer('SIGCONT');
  await healthOf(world);
  await world.signalServer('SIGTERM');
  await expectEveryRowOnce(world);
}

async function hungDatabase(): Promise<void> {
  const world = await startSharedWorld();
  expect(await healthOf(world)).toBe(200);
  await importUntil(world, () => world.gate.hang());
  expect(await healthOf(world)).toBe(503);
  const asked = performance.now();
  await world.signalServer('SIGTERM');
  expect(performance.now() - asked).toBeLessThan(10_000);
}

describeMariaDb('MariaDB', () => {
  // Each is mostly a wait for a timeout, so they wait together.
  it('gets past a dead line, a frozen server and a hung database', async () => {
    const hangs = [halfOpenClient, halfOpenDatabase, frozenServer, hungDatabase];
    const results = await Promise.allSettled(hangs.map((hang) => hang()));
    expect(results.filter(({ status }) => status === 'rejected')).toEqual([]);
  }, 120_000);

  it('on SIGTERM fails its health check, and acknowledges all that it has written', async () => {
    const world = await startSharedWorld();
    const exits: ReturnType<World['signalServer']>[] = [];
    const { acknowledged } = await importUntil(world, () => {
      exits.push(world.signalServer('SIGTERM'));
      return waitFor('the health check to fail', async () => (await healthOf(world)) === 503);
    });

    await waitFor('the signal', () => exits.length);
    expect((await exits[0]).code).toBe(0);
    const [[written]] = await world.query('SELECT COUNT(*) FROM t');
    expect(written).toBeGreaterThanOrEqual(2 * BATCH_ROWS);
    expect(written).toBeLessThan(ROWS);
    expect(acknowledged.at(-1)).toBe(written);
  });
});
