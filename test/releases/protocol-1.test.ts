// A client that was written against protocol 1 must keep working, so none of this may ever change.
import { gzipSync } from 'node:zlib';
import { defer } from '../support/cleanup.js';
import { startRowgate } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';
import { connectWithProtocol1, type Protocol1Client } from './protocol-1-client.js';

const SCHEMA = [
  'CREATE TABLE teams (id SERIAL_KEY, name VARCHAR(20) NOT NULL UNIQUE)',
  `CREATE TABLE people (id SERIAL_KEY, email VARCHAR(40) NOT NULL UNIQUE, balance DECIMAL(8, 2),
     born DATE, plan VARCHAR(8), source VARCHAR(8), team_id INT REFERENCES teams (id))`,
  "INSERT INTO teams (name) VALUES ('Red')",
];
const STORED = 'SELECT email, balance, born, plan, source, team_id FROM people ORDER BY id';
const TOKEN = 'a-long-and-random-token';
const id = 'by-hand';
const file = { name: 'people.csv', size: 100, fingerprint: 'abc' };
const emails = { name: 'people', importer: 'people', reading: {}, columns: [column('email')] };

function column(field: string, rest = {}) {
  return { header: field.toUpperCase(), field, ...rest };
}

async function start() {
  const { db, url } = await startRowgate('SQLite', SCHEMA, { token: TOKEN });
  const connect = async () => {
    const client = await connectWithProtocol1(url, TOKEN);
    defer(client.close);
    return client;
  };
  return { db, url, connect, client: await connect() };
}

function untilStatus(client: Protocol1Client, status: string) {
  return waitFor(`the import to be ${status}`, async () => {
    const { state } = await client.request('status', { id });
    return state.status === status && state;
  });
}

test('a wrong token is refused with a code and a sentence', async () => {
  const { url } = await start();
  await expect(connectWithProtocol1(url, 'wrong')).rejects.toMatchObject({
    code: 'unauthorized',
    message: 'The access token is not valid.',
  });
});

test('a refused request is answered with a code and a sentence', async () => {
  const { client } = await start();
  expect(await client.send('status', { id: 'nope' })).toMatchObject({
    ok: false,
    error: { code: 'unknown_import', message: 'There is no import with the id nope.' },
  });
  expect(await client.send('nonsense', {})).toMatchObject({ error: { code: 'bad_request' } });
});

test('every part of a plan means what it meant', async () => {
  const { db, client } = await start();
  const sheet = {
    ...emails,
    columns: [
      column('email', { confirmed: true }),
      { header: 'Left out' },
      column('balance', { conventions: { decimal: ',', round: true } }),
      column('born', { conventions: { dateOrder: 'dmy', latestYear: 2030 } }),
      column('plan', { values: [['Gold', 'pro']] }),
      column('team'),
    ],
    fixed: [{ field: 'source', value: 'fair' }],
    edits: { cells: [[3, 0, 'b@x.io']], replacements: [[4, 'Gld', 'Gold']], leftOut: [4] },
  };
  const grant = await client.request('start', { id, file, plan: { sheets: [sheet] } });
  expect(grant.limits).toEqual({ window: 4, maxBatchBytes: 8_388_608, maxBatchRows: 10_000 });

  const exact = { kind: 'number', value: '7.25' };
  const broken = { kind: 'error', value: '#N/A', text: 'holds the error #N/A' };
  await client.batch({ id, sheet: 0, after: 0, progress: 0.5 }, [
    [2, ['a@x.io', 'x', '1.250,505', '04.03.85', 'Gold', 'Red']],
    [3, ['typo', '', exact, { kind: 'date', value: '2024-03-25' }, 'Gld', '']],
    [4, ['c@x.io']],
  ]);
  const rest = [
    [5, ['d@x.io', '', broken, '', '', '']],
    [6, ['e@x.io', '', 2, '', '', 'Green']],
    [7, ['f@x.io'], 'stray_quote'],
  ];
  const compressed = gzipSync(JSON.stringify(rest));
  await client.batch({ id, sheet: 0, after: 4, progress: 1, encoding: 'gzip' }, compressed);
  const state = await client.request('finish', { id, sheet: 0, position: 7 });

  expect(state).toMatchObject({
    status: 'completed',
    sheets: [{ read: 6, created: 2, skipped: 1, failed: 3, position: 7, progress: 1 }],
  });
  expect(await db.query(STORED)).toEqual([
    ['a@x.io', '1250.51', '1985-03-04', 'pro', 'fair', '1'],
    ['b@x.io', '7.25', '2024-03-25', 'pro', 'fair', null],
  ]);
  const { rows } = await client.request('failures', { id, sheet: 0, after: 0, limit: 10 });
  const message = 'Balance holds the error #N/A.';
  expect(rows).toMatchObject([
    { number: 5, problems: [{ code: 'unreadable_cell', message, field: 'balance', column: 2 }] },
    { number: 6, cells: rest[1][1], problems: [{ code: 'missing_reference', field: 'team' }] },
    { number: 7, problems: [{ code: 'stray_quote' }] },
  ]);
  expect((await client.request('status', { id })).plan).toEqual({ sheets: [sheet] });
  expect(await client.request('memory', { importer: 'people' })).toEqual({
    columns: [{ header: 'EMAIL', field: 'email' }],
    values: [{ field: 'plan', replacements: [['Gold', 'pro']] }],
    fixed: sheet.fixed,
  });
});

test('an import is resumed on another connection, watched and undone', async () => {
  const { db, client, connect } = await start();
  await client.request('start', { id, file, plan: { sheets: [emails] } });
  await client.batch({ id, sheet: 0, after: 0, progress: 0.5 }, [[2, ['a@x.io']]]);
  await client.close();

  const second = await connect();
  const { reason } = await untilStatus(second, 'interrupted');
  expect(reason).toBe('The connection to the sender was lost.');
  await second.request('watch', { id });
  const { state } = await second.request('resume', { id, fingerprint: 'abc' });
  expect(state.sheets[0].position).toBe(2);
  await second.batch({ id, sheet: 0, after: 2, progress: 1 }, [[3, ['b@x.io']]]);
  await second.request('finish', { id, sheet: 0, position: 3 });
  await db.query("UPDATE people SET plan = 'edited' WHERE id = 2");
  await second.request('undo', { id });

  await waitFor('the event', () =>
    second.events.some(([name, body]) => name === 'progress' && body.status === 'undone'),
  );
  expect(await db.column('SELECT email FROM people')).toEqual(['b@x.io']);
  const message = 'It has been edited since the import created it.';
  expect(await second.request('leftAlone', { id, offset: 0, limit: 10 })).toMatchObject({
    rows: [{ table: 'people', key: 'id = 2', code: 'edited', message }],
  });
});

test('a dry run tells its changes, and can be cancelled', async () => {
  const { db, client } = await start();
  const plan = { sheets: [{ ...emails, mode: 'upsert' }], dryRun: true };
  expect(await client.request('check', { plan })).toEqual({
    sheets: [{ key: ['email'] }],
    order: [0],
  });
  await client.request('start', { id, file, plan });
  await client.batch({ id, sheet: 0, after: 0, progress: 0.5 }, [[2, ['a@x.io']]]);

  expect(await client.request('changes', { id, sheet: 0 })).toEqual([
    { number: 2, outcome: 'created', key: 'a@x.io', values: [{ label: 'Email', after: 'a@x.io' }] },
  ]);
  expect(await client.request('cancel', { id })).toMatchObject({ status: 'cancelled' });
  expect(await db.query(STORED)).toEqual([]);
});

test("a sender's own reason for failing is kept as it was given", async () => {
  const { client } = await start();
  await client.request('start', { id, file, plan: { sheets: [emails], background: true } });
  await client.request('fail', { id, reason: "The {file} isn't <b>whole</b>." });
  expect(await client.request('list', { offset: 0, limit: 5, statuses: ['failed'] })).toMatchObject(
    {
      total: 1,
      imports: [{ id, background: true, reason: "The {file} isn't <b>whole</b>." }],
    },
  );
});

test('importers and tables are described, made and edited', async () => {
  const { client } = await start();
  const user = { name: 'Token holder', role: 'admin' };
  expect(await client.request('hello', {})).toMatchObject({ needsToken: true, user });
  expect(await client.request('refresh', { token: TOKEN })).toMatchObject({ user });

  const columns = [{ name: 'code', type: { kind: 'text', maxCharacters: 5 } }];
  await client.request('createTable', { name: 'codes', columns, key: ['code'] });
  const settings = { fields: [{ name: 'code', label: 'Number' }] };
  await client.request('editImporter', { importer: 'codes', settings });
  expect(await client.request('importers', { name: 'codes' })).toMatchObject([
    {
      modes: ['create', 'skip', 'upsert', 'update', 'replace'],
      keys: [['id'], ['code']],
      fields: [{ name: 'id' }, { ...columns[0], label: 'Number', required: true, unique: true }],
    },
  ]);
  expect(
    await client.request('choices', { importer: 'people', field: 'team', names: ['Red', 'Pink'] }),
  ).toEqual({ options: ['Red'], unknown: ['Pink'] });
  expect(await client.request('tableRows', { importer: 'teams', offset: 0, limit: 5 })).toEqual({
    columns: ['id', 'name'],
    rows: [['1', 'Red']],
    hasMore: false,
  });
});
