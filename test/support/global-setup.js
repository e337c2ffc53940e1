import { tsImport } from 'tsx/esm/api';

// Tests find what is available through the environment, which jest hands on to its workers.
export default async function setUp() {
  const { requireTools } = await tsImport('./tools.ts', import.meta.url);
  const { startMariaDb } = await tsImport('./mariadb.ts', import.meta.url);
  const { joinCommand } = await tsImport('./joined-command.ts', import.meta.url);

  await joinCommand();
  const tools = ['chromium', 'firefox', 'mariadbd', 'redis'];
  const { chromium, firefox, mariadbd, redis } = requireTools(tools);
  if (chromium) process.env.TEST_CHROMIUM = chromium;
  if (firefox) process.env.TEST_FIREFOX = firefox;
  if (redis) process.env.TEST_REDIS_SERVER = redis;
  if (mariadbd) {
    const flags = ['--innodb-flush-log-at-trx-commit=2', '--sync-binlog=0'];
    globalThis.sharedMariaDb = await startMariaDb(flags, process.env.TEST_MYSQLD);
    process.env.TEST_MARIADB_PORT = String(globalThis.sharedMariaDb.port);
  }
}
