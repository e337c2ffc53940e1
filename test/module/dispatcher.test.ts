// What any transport does, with no transport: the application here has no HTTP server.
import { NestFactory } from '@nestjs/core';
import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import { RowgateModule } from '#importer';
import { ClientSessions } from '../../libs/importer/src/api/client-sessions.js';
import { Dispatcher } from '../../libs/importer/src/api/dispatcher.js';
import { defer } from '../support/cleanup.js';
import { createDatabase } from '../support/databases.js';
import { NUMBERS_TABLE } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const id = 'by-dispatcher';
const file = { name: 'numbers.csv', size: 9, fingerprint: 'abc' };
const plan = {
  sheets: [{ name: 'n', importer: 't', reading: {}, columns: [{ header: 'n', field: 'n' }] }],
};
const batch = (after: number) => ({
  id,
  sheet: 0,
  after,
  progress: 0.5,
  rows: Buffer.from(`[[${after + 1},["${after}"]]]`),
});

async function moduleOn(entities = []) {
  const db = await createDatabase('SQLite', [NUMBERS_TABLE]);
  const database = db.url.replace('sqlite:', '');
  const dataSource = await new DataSource({
    type: 'better-sqlite3',
    database,
    entities,
  }).initialize();
  defer(() => dataSource.destroy());
  const authenticate = (token?: string) => (token ? { id: token } : undefined);
  return { db, module: RowgateModule.forRoot({ dataSource, tables: 'all', authenticate }) };
}

async function start(entities = []) {
  const { db, module } = await moduleOn(entities);
  const app = await NestFactory.createApplicationContext(module, { logger: false });
  defer(() => app.close());

  async function signIn(token?: string) {
    const session = await app.get(ClientSessions).signIn({ token, headers: {} }, 'test');
    const states = [];
    const close = app
      .get(ClientSessions)
      .open(session, { onProgress: (state) => states.push(state), onSignedOut: () => undefined });
    defer(close);
    return {
      states,
      close,
      ask: (name, body) => app.get(Dispatcher).dispatch(session, name, body),
    };
  }
  return { db, signIn };
}

it("takes an import from the session that holds its lease, and tells another's", async () => {
  const { db, signIn } = await start();
  const [sender, watcher] = [await signIn('ada'), await signIn('bob')];
  await watcher.ask('watch', {});

  await sender.ask('start', { id, file, plan });
  expect(await sender.ask('batch', batch(0))).toMatchObject({ ok: true });
  expect(await watcher.ask('batch', batch(1))).toMatchObject({ error: { code: 'not_sender' } });
  sender.close();
  await waitFor('the news', () => watcher.states.at(-1)?.status === 'interrupted');

  await watcher.ask('resume', { id, fingerprint: 'abc' });
  await watcher.ask('batch', batch(1));
  expect(await watcher.ask('finish', { id, sheet: 0, position: 2 })).toMatchObject({
    result: { status: 'completed' },
  });
  expect(await db.column('SELECT n FROM t ORDER BY id')).toEqual(['0', '1']);
  expect(sender.states).toEqual([]);
});

it('checks and authorises every request', async () => {
  const { signIn } = await start();
  await expect(signIn()).rejects.toMatchObject({ code: 'unauthorized' });
  const { ask } = await signIn('ada');
  expect(await ask('status', {})).toMatchObject({ error: { code: 'bad_request' } });
  expect(await ask('editImporter', { importer: 't', settings: { fields: [] } })).toMatchObject({
    error: { code: 'forbidden' },
  });
});

it("keeps its books though the host has mapped an entity to one of Rowgate's tables", async () => {
  @Entity('rowgate_imports')
  class Report {
    @PrimaryColumn({ name: 'id' }) status!: string;
    @Column({ name: 'file_name' }) owner!: string;
  }
  const { signIn } = await start([Report]);
  const { ask } = await signIn('ada');
  await ask('start', { id, file, plan });
  await ask('finish', { id, sheet: 0, position: 0 });
  expect(await ask('status', { id })).toMatchObject({
    result: { state: { id, status: 'completed', file } },
  });
});

it('gives each of two Rowgates in one application services of its own', async () => {
  const [first, second] = [await moduleOn(), await moduleOn()];
  class Host {}
  const app = await NestFactory.createApplicationContext(
    { module: Host, imports: [first.module, second.module] },
    { logger: false },
  );
  defer(() => app.close());
  expect(new Set(app.get(Dispatcher, { each: true })).size).toBe(2);
});
