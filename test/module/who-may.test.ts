// Every socket event and HTTP route, tried by those who must get nothing from it.
import { jest } from '@jest/globals';
import { ExpressAdapter } from '@nestjs/platform-express';
import { WebSocket } from 'ws';
import { REQUEST_NAMES } from '../../libs/importer/src/api/request-schemas.js';
import { createDatabase, onEachDatabase, type TestDatabase } from '../support/databases.js';
import { importPlanned, plannedJob } from '../support/plans.js';
import { connect, csv, NUMBERS_TABLE, startRowgate } from '../support/rowgate.js';
import { withTokens } from '#server';
import { waitFor } from '../support/wait.js';
import { openSocket, plainDataSource, startHost } from './host.js';
import { SCHEMA, SHOP } from './shop.js';

const PAGE = { offset: 0, limit: 50 };
const ROWS = new TextEncoder().encode('[[2, ["x"]]]');
const NEW_TABLE = { name: 'fresh', columns: [{ name: 'a', type: { kind: 'date' } }], key: [] };
const HIDDEN = 'unknown_import';
const NO_IMPORTER = 'unknown_importer';

/**
 * An event, its request, and the outcomes for another shop's admin and for a user of the same shop
 * who is no admin and may not use `secret-shelves`. `null` is a request that is theirs to make.
 * `done` and `open` are imports through `secret-shelves`; `shared` is one through `goods`.
 */
const EVENTS = [
  ['hello', () => ({}), 'ok', 'ok'],
  ['refresh', () => ({ token: 'ada' }), 'unauthorized', 'unauthorized'],
  ['importers', () => ({}), 'ok', 'ok'],
  ['importers', () => ({ name: 'secret-shelves' }), NO_IMPORTER, NO_IMPORTER],
  ['createTable', () => NEW_TABLE, null, 'forbidden'],
  ['editImporter', () => ({ importer: 't', settings: { fields: [] } }), null, 'forbidden'],
  [
    'editImporter',
    () => ({ importer: 'secret-shelves', settings: { fields: [] } }),
    NO_IMPORTER,
    'forbidden',
  ],
  ['memory', () => ({ importer: 'goods' }), 'ok', null],
  ['memory', () => ({ importer: 'secret-shelves' }), NO_IMPORTER, NO_IMPORTER],
  ['choices', () => ({ importer: 'goods', field: 'shelf' }), 'ok', null],
  ['choices', () => ({ importer: 'secret-shelves', field: 'name' }), NO_IMPORTER, NO_IMPORTER],
  ['tableRows', () => ({ importer: 'goods', ...PAGE }), 'ok', null],
  ['tableRows', () => ({ importer: 'secret-shelves', ...PAGE }), NO_IMPORTER, NO_IMPORTER],
  ['check', ({ job }) => ({ plan: job.plan }), NO_IMPORTER, NO_IMPORTER],
  ['check', ({ plan, shared }) => ({ plan: { ...plan, retryOf: shared } }), HIDDEN, null],
  ['start', ({ job, open }) => ({ ...job, id: open }), NO_IMPORTER, NO_IMPORTER],
  [
    'start',
    ({ job, plan, shared }) => ({ ...job, id: 'new', plan: { ...plan, retryOf: shared } }),
    HIDDEN,
    null,
  ],
  ['resume', ({ job, open }) => ({ id: open, fingerprint: job.file.fingerprint }), HIDDEN, HIDDEN],
  ['resume', ({ shared }) => ({ id: shared, fingerprint: 'other' }), HIDDEN, null],
  [
    'batch',
    ({ open }) => ({ id: open, sheet: 0, after: 0, progress: 1, rows: ROWS }),
    HIDDEN,
    HIDDEN,
  ],
  ['finish', ({ open }) => ({ id: open, sheet: 0, position: 0 }), HIDDEN, HIDDEN],
  ['fail', ({ open }) => ({ id: open, reason: 'No.' }), HIDDEN, HIDDEN],
  ['cancel', ({ open }) => ({ id: open, undo: true }), HIDDEN, HIDDEN],
  ['cancel', ({ shared }) => ({ id: shared }), HIDDEN, null],
  ['undo', ({ done }) => ({ id: done }), HIDDEN, HIDDEN],
  ['undo', ({ shared }) => ({ id: shared }), HIDDEN, null],
  ['watch', () => ({}), 'ok', null],
  ['watch', ({ open }) => ({ id: open }), HIDDEN, HIDDEN],
  ['list', () => PAGE, 'ok', null],
  ['list', () => ({ ...PAGE, search: 'shelves' }), 'ok', 'ok'],
  ['list', ({ job }) => ({ ...PAGE, fingerprint: job.file.fingerprint }), 'ok', 'ok'],
  ['status', ({ done }) => ({ id: done }), HIDDEN, HIDDEN],
  ['status', ({ shared }) => ({ id: shared }), HIDDEN, null],
  ['failures', ({ done }) => ({ id: done, sheet: 0, after: 0, limit: 9 }), HIDDEN, HIDDEN],
  ['failures', ({ shared }) => ({ id: shared, sheet: 0, after: 0, limit: 9 }), HIDDEN, null],
  ['changes', ({ done }) => ({ id: done, sheet: 0 }), HIDDEN, HIDDEN],
  ['leftAlone', ({ done }) => ({ id: done, ...PAGE }), HIDDEN, HIDDEN],
];

/** A route's body, and its status for nobody, a tenant's short-lived token and the importer role. */
const ROUTES = {
  'GET /healthz': [undefined, 200, 200, 200],
  'GET /metrics': [undefined, 401, 403, 200],
  'POST /tokens': [{ user: { id: 'eve' }, importers: ['t'] }, 401, 403, null],
};

/** Every row of every table, but for the servers' signs of life. */
async function everything(db: TestDatabase) {
  const isSqlite = db.url.startsWith('sqlite:');
  const names = await db.column(
    isSqlite ? "SELECT name FROM sqlite_master WHERE type = 'table'" : 'SHOW TABLES',
  );
  const tables = {};
  for (const name of names.filter((each) => each !== 'rowgate_servers'))
    tables[name] = await db.query(`SELECT * FROM ${name}`);
  return tables;
}

it('has a row for every event', () => {
  expect(new Set(EVENTS.map(([event]) => event))).toEqual(new Set(REQUEST_NAMES));
});

onEachDatabase((engine) => {
  it('rule 24: writes and reveals nothing to nobody, another tenant or a lesser role', async () => {
    const db = await createDatabase(engine, [...SCHEMA, NUMBERS_TABLE]);
    const { url } = await startHost(await plainDataSource(db), {
      ...SHOP,
      tables: ['t', 'fresh'],
      createTables: true,
    });
    const ada = await connect(url, 'ada');
    const strangers = [await openSocket(url, 'bob'), await openSocket(url, 'al')];
    const job = await plannedJob(ada, csv('name', 'secret 3'), { to: 'secret-shelves' });
    const { plan } = await plannedJob(ada, csv('sku', 'a'), { to: 'goods' });
    const world = {
      job: { file: job.file, plan: job.plan },
      plan,
      open: 'open',
      done: 'done',
      shared: 'shared',
    };
    const tryAll = async () => {
      const replies = [];
      for (const [event, request, ...outcomes] of EVENTS) {
        for (const [index, { ask }] of strangers.entries()) {
          if (outcomes[index] === null) continue;
          const reply = await ask(event, request(world));
          expect([event, index, reply.error?.code ?? 'ok']).toEqual([
            event,
            index,
            outcomes[index],
          ]);
          replies.push([event, index, reply]);
        }
      }
      return replies;
    };

    const whileNoneExists = await tryAll();
    await ada.request('start', { ...world.job, id: 'open' });
    await importPlanned(ada, csv('name,x', 'secret 2,', ',secret'), {
      to: 'secret-shelves',
      id: 'done',
    });
    await importPlanned(ada, csv('sku,shelf', 'secret 1,secret shelf', 'secret 4,none'), {
      to: 'goods',
      id: 'shared',
      columns: { sku: { confirmed: true, values: [['secret', 'secret 5']] } },
    });
    const before = await everything(db);
    expect(before.rowgate_memory).toHaveLength(1);
    expect(before.goods).toEqual([[expect.anything(), '1', 'secret 1', '1', 'ada']]);

    const replies = await tryAll();
    expect(replies).toEqual(whileNoneExists);
    // A refusal may repeat the name that it was asked about, in its sentence and as its parameter.
    const revealed = JSON.stringify(replies)
      .replaceAll('\\"secret-shelves\\".', '')
      .replaceAll('"params":{"name":"secret-shelves"', '');
    expect(revealed).not.toMatch(/secret/i);

    // An id can be used only once, and its refusal is the same whatever has it.
    const takeId = (id) => strangers[0].ask('start', { id, file: job.file, plan });
    expect(await takeId('open')).toMatchObject({ error: { code: 'bad_request' } });
    expect(await takeId('shared')).toEqual(await takeId('open'));

    for (const token of [undefined, 'wrong']) {
      const nobody = await openSocket(url, token);
      expect(nobody.refusal).toMatchObject({ code: 'unauthorized' });
    }
    const signedOut = await Promise.all(
      EVENTS.map(([event, request]) => askUnadmitted(url, event, request(world))),
    );
    expect(signedOut.flat().filter((packet) => /^4[23]/.test(packet))).toEqual([]);
    expect(await everything(db)).toEqual(before);

    // Progress that has reached the owner would have reached the others.
    await ada.request('watch', {});
    const told = new Promise((resolve) =>
      ada.onProgress(({ status }) => status === 'cancelled' && resolve()),
    );
    await ada.request('cancel', { id: 'open' });
    await told;
    for (const { ask, heard } of strangers) {
      await ask('list', { ...PAGE, search: 'x' });
      expect(heard).toEqual([]);
    }
  });
});

/** Sends an event on a connection that has no token. Gives the packets that come back. */
async function askUnadmitted(url: string, event: string, request: object) {
  const socket = new WebSocket(`${url}/rowgate.io/?EIO=4&transport=websocket`);
  const packets = [];
  socket.on('message', (data) => {
    packets.push(String(data));
    if (packets.length === 1) socket.send('40{"version":1}');
    else socket.send(`421${JSON.stringify([event, request])}`);
  });
  await new Promise((resolve) => socket.on('close', resolve));
  expect(packets[1]).toContain('unauthorized');
  return packets;
}

it('has a row for every route of the standalone server, and each holds', async () => {
  const listen = jest.spyOn(ExpressAdapter.prototype, 'listen');
  const { db, url } = await startRowgate(
    'SQLite',
    [NUMBERS_TABLE, "INSERT INTO t (n, note) VALUES (1, 'secret')"],
    { token: 'root' },
  );
  const routes = listen.mock.contexts[0]
    .getInstance()
    .router.stack.flatMap(({ route }) =>
      route
        ? Object.keys(route.methods).map((method) => `${method.toUpperCase()} ${route.path}`)
        : [],
    );
  listen.mockRestore();
  expect(routes.sort()).toEqual(Object.keys(ROUTES).sort());

  const call = (route, body, token) => {
    const [method, path] = route.split(' ');
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    return fetch(url + path, { method, headers, body: JSON.stringify(body) });
  };
  const forTenant = { user: { id: 'bob' }, importers: ['t'], scope: { n: 2 } };
  const tenant = await (await call('POST /tokens', forTenant, 'root')).json();
  const lesser = await withTokens({ database: db.url }, (tokens) =>
    tokens.create('al', 'importer'),
  );
  // A route that lets the token in notes its use, at most once a minute.
  await openSocket(url, lesser.token);
  await waitFor(
    'the note',
    async () => (await db.column('SELECT last_used_at FROM rowgate_tokens'))[0],
  );
  const before = await everything(db);
  for (const [route, [body, ...statuses]] of Object.entries(ROUTES)) {
    for (const [index, token] of [undefined, tenant.token, lesser.token].entries()) {
      if (statuses[index] === null) continue;
      const response = await call(route, body, token);
      expect([route, index, response.status]).toEqual([route, index, statuses[index]]);
      expect(await response.text()).not.toMatch(/secret|test\.db/);
    }
  }
  expect(await everything(db)).toEqual(before);

  // The importer role may trade, but for no more than it has itself.
  const traded = await (await call('POST /tokens', ROUTES['POST /tokens'][0], lesser.token)).json();
  const { ask } = await openSocket(url, traded.token);
  expect(await ask('createTable', NEW_TABLE)).toMatchObject({ error: { code: 'forbidden' } });
});
