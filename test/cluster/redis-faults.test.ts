import { followImport } from '#client';
import { startServeCommand } from '../support/command.js';
import { describeRedis } from '../support/redis.js';
import { clientOf, connect, expectNumbers, numbersCsv, serve } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';
import { hears, importAsJob, listen, ownerOf, park, slowDown, startCluster } from './servers.js';

describeRedis('when Redis fails', () => {
  it('runs a queued job that was flushed away', async () => {
    const { db, redis, start } = await startCluster();
    const { connection } = await serve(db, { redis: redis.url, jobs: 'none' });
    const id = await park(connection, 500);
    const job = await ownerOf(db, id);
    await waitFor('the job', async () => (await redis.call('KEYS', `*${job}`)).length);
    await redis.flush();

    await start('--jobs', 'only');
    expect((await followImport(connection, id)).status).toBe('completed');
    await expectNumbers(db, 500);
  });

  it('finishes a running job that was flushed away, and goes on using Redis', async () => {
    const { db, redis } = await startCluster();
    const { speedUp } = await slowDown(db);
    const { connection } = await serve(db, { redis: redis.url });
    const heard = listen(connection);
    await connection.request('watch', {});
    const id = await park(connection, 3000, { atomic: true });
    await hears(heard, id, ({ sheets }) => sheets[0].created > 0);
    await redis.flush();
    await speedUp();
    expect((await followImport(connection, id)).status).toBe('completed');
    await expectNumbers(db, 3000);

    await waitFor('BullMQ to deliver a job', async () => {
      await importAsJob(connection, 1);
      const [events] = await redis.call('KEYS', '*:jobs:events');
      return events && String(await redis.call('XRANGE', events, '-', '+')).includes('completed');
    });
  });

  it('starts without it, joins it when it comes, and outlives it', async () => {
    const { db, redis, start } = await startCluster({ password: 'p@ss/hunter2' });
    const { speedUp } = await slowDown(db);
    await redis.kill();
    const servers = await Promise.all([start('--jobs', 'none'), start('--jobs', 'only')]);
    const connection = await connect(servers[0].url);
    const heard = listen(connection);
    await connection.request('watch', {});
    const first = await park(connection, 10);
    await hears(heard, first, ({ status }) => status === 'completed');
    await db.query('DELETE FROM t');

    await redis.start();
    for (const server of servers) await server.says(/Redis is back/);
    const second = await park(connection, 5000);
    await hears(heard, second, ({ sheets }) => sheets[0].created > 0);
    await redis.kill();
    await speedUp();
    await hears(heard, second, ({ status }) => status === 'completed');
    await expectNumbers(db, 5000);

    for (const { child, done } of servers) {
      child.kill('SIGTERM');
      const { code, stdout, stderr } = await done;
      expect(code).toBe(0);
      expect(stdout + stderr).toContain('ECONNREFUSED');
      expect(stdout + stderr).not.toContain('hunter2');
    }
  });

  it('answers, runs jobs and stops while it hangs', async () => {
    const { db, redis, start } = await startCluster();
    const early = await start();
    redis.freeze();
    const starting = start();
    expect((await importAsJob(await connect(early.url), 500)).status).toBe('completed');
    await expectNumbers(db, 500);

    for (const { child, done } of [early, await starting]) {
      child.kill('SIGTERM');
      expect((await done).code).toBe(0);
    }
  });

  it('names a wrong password as the cause, without showing it', async () => {
    const { db, redis } = await startCluster({ password: 'right' });
    const wrong = redis.url.replace('right', 'hunter2');
    const server = await startServeCommand(['--database', db.url, '--redis', wrong]);
    await server.says(/WRONGPASS/);
    await clientOf(await connect(server.url)).importCsv(numbersCsv(5), { background: true });
    await expectNumbers(db, 5);
    expect(server.output.stdout + server.output.stderr).not.toContain('hunter2');
  });
});
