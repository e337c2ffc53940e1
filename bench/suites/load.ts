import { strictEqual } from 'node:assert';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Connection, runImport, type ImportJob } from '#client';
import { sumCounts, type ImportState } from '#protocol';
import { customerJob } from '../customer-job.js';
import { BenchDatabase } from '../database.js';
import { watching } from '../processes.js';
import { withServer } from '../server.js';
import { digestOf } from '../shape.js';
import { CUSTOMERS } from '../shapes/customers.js';
import { compare, timed, type BenchOptions, type Measurement } from '../suite.js';

const AT_ONCE = 50;
const SMALL = { imports: 1000, warmUp: 100, rows: 20 };
const HEAP_PROBE = new URL('../heap-probe.js', import.meta.url).href;

/** Many imports on one server: their throughput, how soon a cancel is heard, and what they leave behind. */
export async function loadSuite(options: BenchOptions): Promise<void> {
  const rows = Math.ceil(options.rows / AT_ONCE) * AT_ONCE;
  const digest = digestOf(CUSTOMERS, rows);
  await BenchDatabase.use(async (database) => {
    const cases = [1, AT_ONCE].map((count) =>
      database.checkedCase(count === 1 ? 'One import' : `${count} imports at once`, digest, () =>
        importAtOnce(database, rows, count),
      ),
    );
    if (!['cancel', 'heap'].includes(options.only)) await compare(cases, options);
    if ('cancel'.includes(options.only)) await measureCancels(database, rows);
    if ('heap'.includes(options.only)) await measureHeap(database, options.folder);
  });
}

function jobsFor(rows: number, count: number): Promise<ImportJob[]> {
  const each = rows / count;
  return Promise.all(Array.from({ length: count }, (_, index) => customerJob(index * each, each)));
}

/** Each import has a connection of its own, as it would from a tab or a command. */
async function connected<Result>(
  url: string,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  const connection = await Connection.open({ url });
  return work(connection).finally(() => connection.close());
}

function send(url: string, job: ImportJob): Promise<ImportState> {
  return connected(url, (connection) => runImport(connection, job));
}

async function importAtOnce(
  database: BenchDatabase,
  rows: number,
  count: number,
): Promise<Measurement> {
  const jobs = await jobsFor(rows, count);
  return withServer(['--database', database.url], ({ url, pid }) =>
    watching('server', pid, async () => ({
      seconds: await timed(() => Promise.all(jobs.map((job) => send(url, job)))),
    })),
  );
}

/** Each import is cancelled on its own busy connection, at its own point between a tenth and four fifths. */
async function measureCancels(database: BenchDatabase, rows: number): Promise<void> {
  await database.reset();
  const jobs = await jobsFor(rows, AT_ONCE);
  const waits: number[] = [];
  const shareOf = (index: number): number => 0.1 + (0.7 * ((index * 7) % AT_ONCE)) / AT_ONCE;

  async function sendAndCancel(
    connection: Connection,
    job: ImportJob,
    share: number,
  ): Promise<ImportState> {
    let cancel: Promise<number> | undefined;
    function onState({ id, sheets }: ImportState): void {
      if (sumCounts(sheets).read >= (share * rows) / AT_ONCE)
        cancel ??= timed(() => connection.request('cancel', { id }));
    }
    const state = await runImport(connection, job, { onState });
    if (cancel) waits.push(await cancel);
    return state;
  }
  const ends = await withServer(['--database', database.url], ({ url }) =>
    Promise.all(
      jobs.map((job, index) =>
        connected(url, (connection) => sendAndCancel(connection, job, shareOf(index))),
      ),
    ),
  );
  strictEqual(await database.count(), sumCounts(ends.flatMap(({ sheets }) => sheets)).created);

  const sorted = waits.sort((a, b) => a - b);
  const at = (share: number): number =>
    Math.round(1000 * (sorted[Math.ceil(share * sorted.length) - 1] ?? NaN));
  console.log(
    `\n${sorted.length} cancels under that load: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, slowest ${at(1)} ms`,
  );
}

async function measureHeap(database: BenchDatabase, folder: string): Promise<void> {
  await database.reset();
  const file = (process.env.HEAP_PROBE_FILE = join(folder, 'heap'));
  async function heapOf(pid: number): Promise<string> {
    // Lets what is kept for a moment, such as the throttle on progress, run out.
    await sleep(5000);
    rmSync(file, { force: true });
    process.kill(pid, 'SIGUSR2');
    do await sleep(200);
    while (!existsSync(file));
    return `${(Number(readFileSync(file, 'utf8')) / 1e6).toFixed(1)} MB`;
  }

  await withServer(
    ['--database', database.url],
    async ({ url, pid }) => {
      for (let done = 1; done <= SMALL.imports; done++) {
        await send(url, await customerJob((done - 1) * SMALL.rows, SMALL.rows));
        if (done === SMALL.warmUp || done % (SMALL.imports / 2) === 0)
          console.log(`Heap after ${done} small imports: ${await heapOf(pid)}`);
      }
    },
    ['--expose-gc', '--import', HEAP_PROBE],
  );
  await database.assertHolds(digestOf(CUSTOMERS, SMALL.imports * SMALL.rows));
}
