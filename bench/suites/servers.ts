import { strictEqual } from 'node:assert';
import { Connection, runImport, type ImportJob } from '#client';
import { startRedisServer } from '../../test/support/redis-server.js';
import { requireTools } from '../../test/support/tools.js';
import { customerJob } from '../customer-job.js';
import { BenchDatabase } from '../database.js';
import { cpuSecondsOf } from '../processes.js';
import { withServer, type BenchServer } from '../server.js';
import { digestOf } from '../shape.js';
import { CUSTOMERS } from '../shapes/customers.js';
import { compare, timed, type BenchOptions, type Measurement } from '../suite.js';

/** Divides evenly among one, two and three servers, and is as many as one user may run on three. */
const AT_ONCE = 12;
const CASES = ['One server', 'Two servers', 'Three servers'];

/** The same imports at once through more and more servers, and where the processor time goes. */
export async function serversSuite(options: BenchOptions): Promise<void> {
  if (!requireTools(['redis']).redis) return;
  const each = Math.ceil(options.rows / AT_ONCE);
  const digest = digestOf(CUSTOMERS, each * AT_ONCE);
  const redis = await startRedisServer();

  await BenchDatabase.use(async (database) => {
    const flags = ['--database', database.url, '--redis', redis.url];
    const cases = CASES.map((name, index) =>
      database.checkedCase(name, digest, () =>
        withServers(index + 1, flags, (servers) => importThrough(servers, each, redis.pid())),
      ),
    );
    await compare(cases, options);
  }).finally(redis.kill);
}

function withServers(
  count: number,
  flags: string[],
  work: (servers: BenchServer[]) => Promise<Measurement>,
): Promise<Measurement> {
  if (count === 0) return work([]);
  return withServer(flags, (server) =>
    withServers(count - 1, flags, (others) => work([server, ...others])),
  );
}

async function importThrough(
  servers: BenchServer[],
  each: number,
  redisPid: number,
): Promise<Measurement> {
  const jobs = await Promise.all(
    Array.from({ length: AT_ONCE }, (_, index) => customerJob(index * each, each)),
  );
  const used = (): Record<string, number> => ({
    senders: cpuSecondsOf(process.pid),
    servers: servers.reduce((sum, { pid }) => sum + cpuSecondsOf(pid), 0),
    Redis: cpuSecondsOf(redisPid),
  });
  const before = used();
  const seconds = await timed(() =>
    Promise.all(jobs.map((job, index) => send(servers[index % servers.length]?.url ?? '', job))),
  );
  const cpu = Object.entries(used()).map(
    ([name, all]) => [name, all - (before[name] ?? 0)] as const,
  );
  return { seconds, cpu: Object.fromEntries(cpu) };
}

async function send(url: string, job: ImportJob): Promise<void> {
  const connection = await Connection.open({ url });
  try {
    strictEqual((await runImport(connection, job)).status, 'completed');
  } finally {
    connection.close();
  }
}
