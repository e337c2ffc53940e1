import { followImport, runImport } from '#client';
import { createDatabase } from '../support/databases.js';
import { describeRedis } from '../support/redis.js';
import { defer } from '../support/cleanup.js';
import {
  clientOf,
  connect,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  serve,
} from '../support/rowgate.js';
import { createToken, trade } from '../support/tokens.js';
import { waitFor } from '../support/wait.js';
import { hears, importAsJob, listen, ownerOf, park, slowDown, startCluster } from './servers.js';

const ROWS = 5000;

describeRedis('two servers', () => {
  it('watches and cancels on one what runs on the other', async () => {
    const { db, start } = await startCluster();
    await slowDown(db);
    const [busy, idle] = await Promise.all([start(), start('--jobs', 'none')]);
    const [sender, watcher] = [await connect(busy.url), await connect(idle.url)];
    const heard = listen(watcher);
    await watcher.request('watch', {});

    for (const kind of [{}, { background: true }, { atomic: true }]) {
      await db.query('DELETE FROM t');
      const job = await csvJob(sender, numbersCsv(ROWS), kind);
      const running = runImport(sender, job, { batchRows: 100 });
      await hears(heard, job.id, ({ sheets }) => sheets[0].created > 0);
      const { status, sheets } = await watcher.request('cancel', { id: job.id });

      expect(status).toBe('cancelled');
      expect(await running).toMatchObject({ status, sheets });
      expect(sheets[0].created).toBeLessThan(kind.atomic ? 1 : ROWS);
      // A locking read waits for any transaction that is still writing.
      expect(await db.column('SELECT COUNT(*) FROM t FOR UPDATE')).toEqual([
        String(sheets[0].created),
      ]);
    }
  });

  it('tells other tenants and other databases nothing, and Redis no more than ids', async () => {
    const { db, redis, start } = await startCluster();
    await db.query('ALTER TABLE t ADD shop INT');
    const key = await createToken(db, 'backend');
    const [first, second] = await Promise.all([start(), start()]);
    const elsewhere = await serve(await createDatabase('MariaDB', [NUMBERS_TABLE]), {
      redis: redis.url,
    });
    const spy = await redis.connect();
    const monitor = await spy.monitor();
    defer(() => [spy, monitor].forEach((client) => client.disconnect()));
    const commands: string[][] = [];
    monitor.on('monitor', (_, words) => commands.push(words));

    async function signIn(url: string, shop: number) {
      const limits = { user: { id: `user-${shop}` }, importers: ['t'], scope: { shop } };
      const connection = await connect(url, (await trade(url, key, limits)).token);
      const heard = listen(connection);
      await connection.request('watch', {});
      return { ...clientOf(connection), heard };
    }
    const [sender, colleague, stranger] = await Promise.all([
      signIn(first.url, 1),
      signIn(second.url, 1),
      signIn(second.url, 2),
    ]);
    const heardElsewhere = listen(elsewhere.connection);
    await elsewhere.connection.request('watch', {});

    const { state } = await sender.importCsv('n,note\n1,confidential\nconfidential,x\n', {
      background: true,
    });
    await hears(colleague.heard, state.id, ({ status }) => status === 'completed');
    // Whatever had leaked would arrive before the end of an import of their own.
    const own = await stranger.importCsv(numbersCsv(1));
    await hears(stranger.heard, own.state.id, ({ status }) => status === 'completed');
    const other = await importAsJob(elsewhere.connection, 1);
    expect(new Set(stranger.heard.map(({ id }) => id))).toEqual(new Set([own.state.id]));
    expect(new Set(heardElsewhere.map(({ id }) => id))).toEqual(new Set([other.id]));

    const channelOf = (id: string) =>
      commands.find(([name, , text]) => name === 'publish' && text.includes(id))?.[1];
    expect(new Set([channelOf(state.id), channelOf(other.id), undefined]).size).toBe(3);
    expect(commands.join('\n')).not.toMatch(/confidential|test\.csv|user-1|rowgate_(key|tmp)_/);
  });

  it('carries progress through Redis, without waiting for a search of the database', async () => {
    const { db, redis } = await startCluster();
    const sender = (await serve(db, { redis: redis.url })).connection;
    const watcher = (await serve(db, { redis: redis.url })).connection;
    const heard = listen(watcher);
    await watcher.request('watch', {});
    const { id, file, plan } = await csvJob(sender, numbersCsv(1));
    await sender.request('start', { id, file, plan });
    await hears(heard, id, () => true);

    // A search goes by the time of the last change, so only Redis can tell of this one.
    await db.query(
      'CREATE TRIGGER old BEFORE UPDATE ON rowgate_imports FOR EACH ROW SET NEW.updated_at = 0',
    );
    await sender.request('cancel', { id });
    expect(await hears(heard, id, ({ updatedAt }) => updatedAt === 0)).toMatchObject({
      status: 'cancelled',
    });
  });

  it('finishes a job on a worker when the worker that took it is killed', async () => {
    const { db, start } = await startCluster();
    const { speedUp } = await slowDown(db);
    const [web, doomed] = await Promise.all([start('--jobs', 'none'), start('--jobs', 'only')]);
    const connection = await connect(web.url);
    const heard = listen(connection);
    await connection.request('watch', {});
    const id = await park(connection, ROWS);
    await hears(heard, id, ({ sheets }) => sheets[0].created > 0);
    doomed.child.kill('SIGKILL');
    await doomed.done;
    expect((await connection.request('status', { id })).state.status).toBe('running');
    await speedUp();
    // Stands in for the seconds of silence after which a server counts as dead.
    await db.query('UPDATE rowgate_servers SET alive_at = 0');

    const worker = await start('--jobs', 'only');
    expect((await followImport(connection, id)).status).toBe('completed');
    await expectNumbers(db, ROWS);

    expect((await clientOf(connection).undo(id)).state.status).toBe('undone');
    expect(await db.query('SELECT * FROM t')).toEqual([]);

    const statusOf = async (path: string, method = 'GET') =>
      (await fetch(worker.url + path, { method })).status;
    expect([
      await statusOf('/healthz'),
      await statusOf('/'),
      await statusOf('/tokens', 'POST'),
    ]).toEqual([200, 404, 404]);
    await expect(connect(worker.url)).rejects.toThrow();
  });

  it('gives a small job its turn while long ones fill the only worker', async () => {
    const { db, redis } = await startCluster();
    await slowDown(db);
    const { connection } = await serve(db, { redis: redis.url, limits: { maxImports: 1 } });
    const long = await park(connection, 4 * ROWS);
    expect((await importAsJob(connection, 1)).status).toBe('completed');
    expect((await connection.request('cancel', { id: long })).status).toBe('cancelled');
  });

  it('runs a job once that BullMQ delivers three times', async () => {
    const { db, redis } = await startCluster();
    const { connection } = await serve(db, { redis: redis.url, jobs: 'none' });
    const id = await park(connection, 2000, { atomic: true });
    const job = { id, owner: await ownerOf(db, id) };

    const { Queue } = await import('bullmq');
    const [key] = (await redis.call('KEYS', '*:jobs:meta')) as string[];
    const client = await redis.connect();
    defer(() => client.disconnect());
    const queue = new Queue('jobs', { connection: client, prefix: key.replace(':jobs:meta', '') });
    defer(() => queue.close());
    await queue.addBulk([1, 2].map(() => ({ name: 'job', data: job })));
    await waitFor('the tickets', async () => (await queue.getWaitingCount()) === 3);
    await db.query('CREATE TABLE owners (owner VARCHAR(80))');
    await db.query(
      'CREATE TRIGGER note AFTER UPDATE ON rowgate_imports FOR EACH ROW INSERT INTO owners VALUES (NEW.owner)',
    );

    await Promise.all([serve(db, { redis: redis.url }), serve(db, { redis: redis.url })]);
    expect((await followImport(connection, id)).status).toBe('completed');
    await waitFor('the repeats', async () => (await queue.getCompletedCount()) === 2);
    await expectNumbers(db, 2000);
    expect(await db.column('SELECT COUNT(DISTINCT owner) FROM owners')).toEqual(['1']);
  });
});
