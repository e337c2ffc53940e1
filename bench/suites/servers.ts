import { strictEqual } from 'node:assert';
import { Connection, runImport, type ImportJob } from '#client';
import { startRedisServer } from '../../test/support/redis-server.js';
import { requireTools } from '../../test/support/tools.js';
import { customerJob } from '../customer-job.js';
import { digestOf } from '../customers.js';
import { BenchDatabase } from '../database.js';
import { cpuSecondsOf, withServer, type BenchServer } from '../server.js';
import { compare, timed, type BenchOptions, type Measurement } from '../suite.js';

/** Divides evenly among one, two and three servers, and is as many as one user may run on three. */
const AT_ONCE = 12;
const CASES = ['One server', 'Two servers', 'Three servers'];

interface Run extends Measurement {
  /** Processor seconds during the imports: the senders, MariaDB, Redis, then each server. */
  cpu: number[];
}

/** The same imports at once through more and more servers, and where the processor time goes. */
export async function serversSuite(options: BenchOptions): Promise<void> {
  if (!requireTools(['redis']).redis) return;
  const each = Math.ceil(options.rows / AT_ONCE);
  const digest = digestOf(each * AT_ONCE);
  const runs = new Map<string, Run[]>();
  const redis = await startRedisServer();

  await BenchDatabase.use(async (database) => {
    const flags = ['--database', database.url, '--redis', redis.url];
    const cases = CASES.map((name, index) =>
      database.checkedCase(name, digest, async () => {
        const run = await withServers(index + 1, flags, (servers) =>
          importThrough(servers, each, [process.pid, database.pid, redis.pid()]),
        );
        runs.set(name, [...(runs.get(name) ?? []), run]);
        return run;
      }),
    );
    await compare(cases, options);
  }).finally(redis.kill);
  printCpu(runs, digest.rows);
}

function withServers(
  count: number,
  flags: string[],
  work: (servers: BenchServer[]) => Promise<Run>,
): Promise<Run> {
  if (count === 0) return work([]);
  return withServer(flags, (server) =>
    withServers(count - 1, flags, (others) => work([server, ...others])),
  );
}

async function importThrough(servers: BenchServer[], each: number, others: number[]): Promise<Run> {
  const jobs = await Promise.all(
    Array.from({ length: AT_ONCE }, (_, index) => customerJob(index * each, each)),
  );
  const pids = [...others, ...servers.map(({ pid }) => pid)];
  const before = pids.map(cpuSecondsOf);
  const seconds = await timed(() =>
    Promise.all(jobs.map((job, index) => send(servers[index % servers.length]?.url ?? '', job))),
  );
  return { seconds, cpu: pids.map((pid, index) => cpuSecondsOf(pid) - (before[index] ?? 0)) };
}

async function send(url: string, job: ImportJob): Promise<void> {
  const connection = await Connection.open({ url });
  try {
    strictEqual((await runImport(connection, job)).status, 'completed');
  } finally {
    connection.close();
  }
}

function printCpu(runs: Map<string, Run[]>, rows: number): void {
  console.log(
    `\n${AT_ONCE} imports at once, ${rows} rows. CPU seconds in each case's median run:\n`,
  );
  console.log('| Case | Rows a second | Senders | MariaDB | Redis | Servers | Cores busy |');
  console.log('| --- | --- | --- | --- | --- | --- | --- |');
  for (const [name, all] of runs) {
    const median = all.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(all.length / 2)];
    if (!median) continue;
    const { seconds, cpu } = median;
    const [senders, mariadb, redis, ...servers] = cpu.map((used) => used.toFixed(1));
    const cores = (cpu.reduce((sum, used) => sum + used) / seconds).toFixed(2);
    const cells = [
      name,
      Math.round(rows / seconds),
      senders,
      mariadb,
      redis,
      servers.join(' + '),
      cores,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
