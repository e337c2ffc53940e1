import { once } from 'node:events';
import { followImport } from '#client';
import { standaloneModule } from '#importer';
import { createDatabase, onEachDatabase } from '../support/databases.js';
import { importPlanned, plannedJob } from '../support/plans.js';
import { connect, csv } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';
import { openSocket, plainDataSource, startHost } from './host.js';
import { goods, SCHEMA, SHOP, USERS } from './shop.js';

const TO_GOODS = { to: 'goods' };
const ALL = { offset: 0, limit: 50 };
const fail = () => {
  throw new Error('Broken');
};

async function startShop(engine, options = {}) {
  const db = await createDatabase(engine, SCHEMA);
  const dataSource = await plainDataSource(db);
  return { db, dataSource, ...(await startHost(dataSource, { ...SHOP, ...options })) };
}

async function begin(connection, id, options = {}) {
  const { file, plan } = await plannedJob(connection, csv('sku', 'a'), { ...TO_GOODS, ...options });
  await connection.request('start', { id, file, plan });
  return file;
}

const batchOf = (id, sku) => ({
  id,
  sheet: 0,
  after: 0,
  progress: 1,
  rows: Buffer.from(`[[2, ["${sku}"]]]`),
});

onEachDatabase((engine) => {
  it("lets support staff see every shop, and resume and retry under the import's own scope", async () => {
    const { db, url } = await startShop(engine);
    const [bob, support] = [await connect(url, 'bob'), await connect(url, 'support')];
    await importPlanned(await connect(url, 'al'), csv('sku', 'a'), TO_GOODS);
    const { id } = await importPlanned(bob, csv('sku,shelf', 'b,secret shelf'), TO_GOODS);
    const { fingerprint } = await begin(bob, 'open');
    expect((await support.request('list', ALL)).total).toBe(3);
    expect((await bob.request('list', ALL)).total).toBe(2);

    await importPlanned(support, csv('sku', 'b'), { ...TO_GOODS, plan: { retryOf: id } });
    await support.request('resume', { id: 'open', fingerprint });
    await support.request('batch', batchOf('open', 'c'));
    expect(await db.query('SELECT sku, shop_id, added_by FROM goods ORDER BY sku')).toEqual([
      ['a', '1', 'al'],
      ['b', '2', 'support'],
      ['c', '2', 'bob'],
    ]);
  });

  it('carries a job on after a restart with its scope and user, and then forgets the user', async () => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    const first = await startShop(engine, { importers: [{ ...goods, checkBatch: () => held }] });
    const bob = await connect(first.url, 'bob');
    await begin(bob, 'job', { background: true });
    await bob.request('batch', batchOf('job', 'a'));
    await bob.request('finish', { id: 'job', sheet: 0, position: 2 });
    const closed = first.close();
    await waitFor('the hang-up', () => !bob.isOnline);
    release([]);
    await closed;
    expect(await first.db.query('SELECT * FROM goods')).toEqual([]);

    const events = [];
    await startHost(first.dataSource, {
      ...SHOP,
      authenticate: fail,
      onEvent: (event) => events.push(event),
    });
    await waitFor('the job', () => events.length > 0);
    expect(events).toMatchObject([
      { type: 'import.completed', userId: 'bob', sheets: [{ scope: { shop_id: '2' } }] },
    ]);
    expect(await first.db.query('SELECT shop_id, added_by FROM goods')).toEqual([['2', 'bob']]);
    expect(await first.db.column('SELECT starter FROM rowgate_access')).toEqual([null]);
  });
});

it('denies when authenticate, authorize or scope throws, or a scope lacks a value', async () => {
  const importers = [
    goods,
    { ...goods, name: 'a', authorize: fail },
    { ...goods, name: 'b', scope: fail },
  ];
  const { url } = await startShop('SQLite', {
    importers,
    authenticate: (token) => USERS[token] ?? fail(),
  });
  expect((await openSocket(url, 'eve')).refusal).toMatchObject({ code: 'unauthorized' });
  expect(await (await connect(url, 'al')).request('importers', {})).toMatchObject([
    { name: 'goods' },
  ]);
  expect(await (await connect(url, 'shopless')).request('importers', {})).toEqual([]);
});

it('rule 23: hangs up on a revoked or expired token, unless it was refreshed', async () => {
  const users = { ...USERS };
  const db = await createDatabase('SQLite', SCHEMA);
  const options = { ...SHOP, recheckMs: 50, authenticate: (token) => users[token] };
  const { url } = await startHost(await plainDataSource(db), standaloneModule(options));
  const revoked = await openSocket(url, 'bob');
  delete users.bob;
  await once(revoked.socket, 'disconnect');
  expect(revoked.heard).toMatchObject([['signedOut', { code: 'unauthorized' }]]);

  users.brief = { ...USERS.al, expiresAt: Date.now() + 60_000 };
  const [expiring, refreshed] = [await openSocket(url, 'brief'), await openSocket(url, 'brief')];
  const { file, plan } = await plannedJob(await connect(url, 'al'), csv('sku', 'a'), TO_GOODS);
  await expiring.ask('start', { id: 'a', file, plan });
  expect(await refreshed.ask('refresh', { token: 'al' })).toMatchObject({ ok: true });
  users.brief = { ...USERS.al, expiresAt: Date.now() };
  await once(expiring.socket, 'disconnect');
  expect(expiring.heard).toMatchObject([['signedOut', { code: 'token_expired' }]]);
  expect(await refreshed.ask('status', { id: 'a' })).toMatchObject({
    result: { state: { status: 'interrupted' } },
  });
  expect(await db.query('SELECT * FROM goods')).toEqual([]);
});

it('interrupts an import whose sender has moved to another shop', async () => {
  const users = { ...USERS };
  const { db, url } = await startShop('SQLite', { authenticate: (token) => users[token] });
  const al = await connect(url, 'al');
  await begin(al, 'begun');
  users.moved = { ...USERS.al, shop: 2 };
  await al.request('refresh', { token: 'moved' });
  await expect(al.request('batch', batchOf('begun', 'a'))).rejects.toMatchObject({
    code: 'unknown_import',
  });
  const { state } = await (await connect(url, 'ada')).request('status', { id: 'begun' });
  expect(state.status).toBe('interrupted');
  expect(await db.query('SELECT * FROM goods')).toEqual([]);
});

it('tells of each ending once, and is not harmed by a hook that throws or hangs', async () => {
  const events = [];
  const heard = [];
  const onEvent = (event) => {
    events.push([event.type, event.dryRun]);
    heard.push(structuredClone(event));
    event.counts.created = -1;
    return events.length % 2 === 0 ? fail() : new Promise(() => undefined);
  };
  const { url } = await startShop('SQLite', { onEvent });
  const al = await connect(url, 'al');
  const undo = async (id) => (await al.request('undo', { id }), followImport(al, id));

  await importPlanned(al, csv('sku', 'a'), { ...TO_GOODS, dryRun: true, plan: { review: true } });
  await importPlanned(al, csv('sku', 'a'), { ...TO_GOODS, dryRun: true });
  const { id, state } = await importPlanned(al, csv('sku', 'a'), { ...TO_GOODS, atomic: true });
  expect(state.status).toBe('completed');
  await importPlanned(al, csv('sku', 'a'), { ...TO_GOODS, atomic: true });
  await undo(id);
  await undo(id);
  await begin(al, 'open');
  await al.request('cancel', { id: 'open' });
  await al.request('cancel', { id: 'open' });
  expect(events).toEqual([
    ['import.completed', true],
    ['import.completed', false],
    ['import.failed', false],
    ['import.undone', false],
    ['import.cancelled', false],
  ]);
  expect(state.sheets[0].created).toBe(1);
  const counts = { read: 1, created: 1, updated: 0, unchanged: 0, skipped: 0, failed: 0 };
  expect(heard[1]).toEqual({
    type: 'import.completed',
    id,
    file: 'test.csv',
    userId: 'al',
    dryRun: false,
    counts,
    sheets: [
      {
        name: 'test.csv',
        importer: 'goods',
        mode: 'create',
        scope: { shop_id: '1' },
        counts,
        removed: 0,
      },
    ],
    rolledBack: false,
  });
});
