import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { rowgateMigrations } from '#importer';
import { startServer } from '#server';
import { plainDataSource, startHost } from '../module/host.js';
import { scratchFolder } from '../support/cleanup.js';
import { startServeCommand } from '../support/command.js';
import { createDatabase } from '../support/databases.js';
import { describeRedis } from '../support/redis.js';
import { clientOf, connect, csv, expectNumbers } from '../support/rowgate.js';
import { importAsJob, startCluster } from './servers.js';

const THREE = [1, 2, 3];

describeRedis('on MariaDB', () => {
  it('migrates once for servers that start together, and joins them under one name', async () => {
    const { db, redis, start } = await startCluster();
    await db.query('CREATE TABLE runs (name VARCHAR(190))');
    await db.query('CREATE TABLE rowgate_migrations (name VARCHAR(190) NOT NULL PRIMARY KEY)');
    await db.query(
      'CREATE TRIGGER note AFTER INSERT ON rowgate_migrations FOR EACH ROW INSERT INTO runs VALUES (NEW.name)',
    );
    const servers = await Promise.all(THREE.map(() => start()));

    expect(await db.column('SELECT COUNT(*) FROM runs GROUP BY name')).toEqual(
      rowgateMigrations.map(() => '1'),
    );
    for (const { url } of servers)
      expect((await importAsJob(await connect(url), 1)).status).toBe('completed');
    expect(await redis.call('KEYS', '*:jobs:meta')).toHaveLength(1);
  });

  it("hands a job from one host's module to another's", async () => {
    const { db, redis } = await startCluster();
    const host = async (jobs: string) =>
      startHost(await plainDataSource(db), {
        authenticate: 'open-to-anyone',
        tables: ['t'],
        redis: { url: redis.url, jobs },
      });
    const [web, worker] = await Promise.all([host('none'), host('only')]);

    expect((await importAsJob(await connect(web.url), 10)).status).toBe('completed');
    await expectNumbers(db, 10);
    expect((await fetch(`${worker.url}/widget.js`)).status).toBe(404);
  });
});

it('sets a new SQLite file and its samples up once for servers that start together', async () => {
  const cwd = scratchFolder();
  const servers = await Promise.all(THREE.map(() => startServeCommand([], { cwd })));
  for (const [index, { url }] of servers.entries()) {
    const { importCsv } = clientOf(await connect(url));
    const { sheet } = await importCsv(csv('name', `Category ${index}`), { to: 'categories' });
    expect(sheet.created).toBe(1);
  }
});

describe('settings that cannot work', () => {
  const local = { host: '127.0.0.1', port: 0 };
  const database = 'mysql://root@127.0.0.1:1/none';

  it('refuses Redis with SQLite, and creates no file', async () => {
    const path = join(scratchFolder(), 'new.db');
    await expect(
      startServer({ ...local, database: `sqlite:${path}`, redis: 'redis://127.0.0.1:1' }),
    ).rejects.toThrow(/run a single server on it, without Redis/);
    expect(existsSync(path)).toBe(false);
  });

  it("refuses Redis with a host's SQLite", async () => {
    const dataSource = await plainDataSource(await createDatabase('SQLite', []));
    await expect(
      startHost(dataSource, { authenticate: 'open-to-anyone', redis: 'redis://127.0.0.1:1' }),
    ).rejects.toThrow(/run a single server on it, without Redis/);
  });

  it.each(['only', 'none'] as const)('refuses --jobs %s without Redis', async (jobs) => {
    await expect(startServer({ ...local, database, jobs })).rejects.toThrow(/needs --redis URL/);
  });

  it.each([
    '127.0.0.1:1',
    'http://127.0.0.1:1',
    'redis://:hunter2#@127.0.0.1:1',
    'redis://:hunter2%@127.0.0.1:1',
    'redis://127.0.0.1:1/hunter2',
    'redis://127.0.0.1:1?password=hunter2',
  ])('refuses the URL %s without quoting it', async (redis) => {
    const error = await startServer({ ...local, database, redis }).catch((cause) => cause);
    expect(error.message).toMatch(/^The Redis URL is not understood/);
    expect(error.message).not.toContain('hunter2');
  });
});
