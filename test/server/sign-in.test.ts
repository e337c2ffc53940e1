import { IsNotEmpty } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { runImport, type Connection } from '#client';
import { defineImporter } from '#importer';
import { scratchFile, scratchFolder } from '../support/cleanup.js';
import { rowgate, startServeCommand } from '../support/command.js';
import { createDatabase, describeMariaDb, onEachDatabase } from '../support/databases.js';
import { startProxy } from '../support/proxy.js';
import {
  connect,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  serve,
  startRowgate,
} from '../support/rowgate.js';
import { createToken, revokeToken, trade } from '../support/tokens.js';
import { waitFor } from '../support/wait.js';

const ITEMS = 'CREATE TABLE items (id SERIAL_KEY, shop_id INT NOT NULL, sku VARCHAR(20) NOT NULL)';
const ADA = { user: { id: 7, name: 'Ada' }, importers: ['items'], scope: { shop_id: 1 } };

const refusalOf = (connection: Connection) =>
  new Promise((resolve) => connection.onRefusal(resolve));
const REVOKED = { code: 'unauthorized', message: 'The access token was revoked.' };

it('makes, lists and revokes tokens in the database that serve uses by default', async () => {
  const cwd = scratchFolder();
  const token = (...args: string[]) => rowgate(['token', ...args], { cwd });
  const made = await token('create', 'Ada', '--role', 'admin');
  expect(made.stdout).toMatch(/^rowgate_key_[0-9a-f]{64}\n$/);

  const { url } = await startServeCommand([], { cwd });
  await expect(connect(url)).rejects.toMatchObject({ code: 'unauthorized' });
  const ada = await connect(url, made.stdout.trim());
  expect(await ada.request('hello', {})).toMatchObject({
    user: { name: 'Ada', role: 'admin' },
    samples: true,
  });

  const refused = refusalOf(ada);
  expect((await token('revoke', 'Ada')).code).toBe(0);
  expect(await refused).toMatchObject(REVOKED);
  const time = expect.any(Number);
  expect((await token('list', '--json')).json).toEqual({
    tokens: [{ name: 'Ada', role: 'admin', createdAt: time, lastUsedAt: time, revokedAt: time }],
  });
});

it("runs a command's private server whatever tokens exist", async () => {
  const db = await createDatabase('SQLite', [NUMBERS_TABLE]);
  await createToken(db, 'Ada');
  const file = scratchFile('a.csv', numbersCsv(3));
  expect((await rowgate(['import', file, '--to', 't', '--database', db.url])).code).toBe(0);
  await expectNumbers(db, 3);
});

it('refuses another address once every token is revoked', async () => {
  const db = await createDatabase('SQLite', []);
  await createToken(db, 'Ada');
  await revokeToken(db, 'Ada');
  await expect(serve(db, { host: '0.0.0.0' })).rejects.toThrow('needs a way to sign in');
});

onEachDatabase((engine) => {
  it('is open until the first token is made, and never again', async () => {
    const { db, url, connection } = await startRowgate(engine, [NUMBERS_TABLE]);
    expect(await connection.request('hello', {})).toMatchObject({ needsToken: false });
    const refused = refusalOf(connection);
    const token = await createToken(db, 'Ada');
    const ada = await connect(url, token);
    expect(await ada.request('hello', {})).toMatchObject({
      needsToken: true,
      canCreateTables: false,
      canEditImporters: false,
    });
    expect(await refused).toMatchObject({ code: 'unauthorized' });
    expect(JSON.stringify(await db.query('SELECT * FROM rowgate_tokens'))).not.toContain(
      token.slice(-20),
    );

    await expect(createToken(db, 'Ada')).rejects.toThrow('already');
    await expect(createToken(db, 'A\nda')).rejects.toThrow("A token's name");
    await expect(revokeToken(db, 'ada')).rejects.toThrow('no token named');
    await revokeToken(db, 'Ada');
    await expect(connect(url)).rejects.toMatchObject({ code: 'unauthorized' });
    await connect(url, await createToken(db, 'Ada'));
    await expect(connect(url, token)).rejects.toMatchObject(REVOKED);
  });

  it('trades a token for a limited one, which works on another server and dies with it', async () => {
    const { db, url } = await startRowgate(engine, [ITEMS, NUMBERS_TABLE], { token: 'one' });
    const other = await serve(db, { token: 'two' });
    const { status, token } = await trade(url, await createToken(db, 'backend', 'admin'), ADA);
    expect(status).toBe(201);

    const ada = await connect(other.url, token);
    expect(await ada.request('hello', {})).toMatchObject({
      user: { name: 'Ada', role: 'importer' },
      canCreateTables: false,
    });
    expect((await ada.request('importers', {})).map(({ name }) => name)).toEqual(['items']);
    const state = await runImport(ada, await csvJob(ada, 'sku\nA\n', { to: 'items' }));
    expect(state).toMatchObject({ status: 'completed', startedBy: 'Ada' });
    expect(await db.query('SELECT shop_id, sku FROM items')).toEqual([['1', 'A']]);
    expect(await trade(url, token, ADA)).toMatchObject({
      status: 403,
      error: { code: 'forbidden' },
    });

    await revokeToken(db, 'backend');
    await expect(connect(url, token)).rejects.toMatchObject(REVOKED);
  });
});

it('stops an import when its token is revoked, and lets the next token resume it', async () => {
  const { db, url } = await startRowgate('SQLite', [NUMBERS_TABLE], { token: 'root' });
  const ada = await connect(url, await createToken(db, 'Ada'));
  const refused = refusalOf(ada);
  const job = await csvJob(ada, numbersCsv(40_000));
  const count = async () => Number((await db.column('SELECT COUNT(*) FROM t'))[0]);
  async function* readSheet() {
    let rows = 0;
    for await (const chunk of job.readSheet()) {
      yield chunk;
      if ((rows += chunk.rows.length) < 15_000) continue;
      await waitFor('some rows', count);
      await revokeToken(db, 'Ada');
      await refused;
      rows = -Infinity;
    }
  }
  await expect(runImport(ada, { ...job, readSheet })).rejects.toMatchObject(REVOKED);

  const again = await connect(url, await createToken(db, 'Ada'));
  const status = async () => (await again.request('status', { id: job.id })).state.status;
  await waitFor('the interruption', async () => (await status()) === 'interrupted');
  expect(await count()).toBeLessThan(40_000);
  await runImport(again, { ...job, plan: undefined });
  await expectNumbers(db, 40_000);
});

it('ends a short-lived token on time, and when ROWGATE_TOKEN changes', async () => {
  const { db, url } = await startRowgate('SQLite', [ITEMS], { token: 'root' });
  const brief = await trade(url, 'root', { ...ADA, expiresIn: 1 });
  expect(await refusalOf(await connect(url, brief.token))).toMatchObject({ code: 'token_expired' });
  await expect(connect(url, brief.token)).rejects.toMatchObject({ code: 'token_expired' });

  const { token } = await trade(url, 'root', ADA);
  for (const other of [await serve(db, { token: 'changed' }), await serve(db)]) {
    await expect(connect(other.url, token)).rejects.toMatchObject({ code: 'unauthorized' });
  }
});

it("keeps two backends' users apart, though they have the same id", async () => {
  const { db, url } = await startRowgate('SQLite', [NUMBERS_TABLE], { token: 'root' });
  const userOf = async (parent: string) =>
    connect(url, (await trade(url, parent, { user: { id: 1 }, importers: ['t'] })).token);
  const first = await userOf('root');
  await runImport(first, await csvJob(first, numbersCsv(1)));
  const totalFor = async (parent: string) =>
    (await (await userOf(parent)).request('list', { offset: 0, limit: 5 })).total;
  expect([await totalFor('root'), await totalFor(await createToken(db, 'other'))]).toEqual([1, 0]);
});

it('refuses a wrong trade with a code and the reason, and stores nothing', async () => {
  const origin = 'https://app.example';
  const { db, url } = await startRowgate('SQLite', [ITEMS, NUMBERS_TABLE], {
    token: 'root',
    allowedOrigins: [origin],
  });
  const refusal = (status: number, code: string, words: string) => ({
    status,
    error: { code, message: expect.stringContaining(words) },
  });
  expect(await trade(url, undefined, ADA)).toEqual(refusal(401, 'unauthorized', 'Bearer'));
  expect(await trade(url, 'wrong', ADA)).toEqual(refusal(401, 'unauthorized', 'not valid'));
  for (const page of [origin, 'https://other.example']) {
    expect(await trade(url, 'root', ADA, { origin: page })).toEqual(
      refusal(403, 'forbidden_origin', 'backend'),
    );
  }
  expect(await trade(url, 'root', '{')).toEqual(refusal(400, 'bad_request', 'JSON'));
  expect(await trade(url, 'root', ' '.repeat(20_000))).toEqual(
    refusal(413, 'limit_exceeded', 'bytes'),
  );
  expect(await trade(url, 'root', { ...ADA, importers: ['nope'] })).toEqual(
    refusal(400, 'unknown_importer', 'nope'),
  );
  for (const [change, words] of [
    [{ role: 'admin' }, 'role'],
    [{ user: { name: 'Ada' } }, 'user.id'],
    [{ importers: [] }, 'importers'],
    [{ importers: ['items', 't'] }, 'shop_id'],
    [{ scope: { shop_id: undefined } }, 'scope'],
    [{ scope: { shop_id: null } }, 'scope.shop_id'],
    [{ scope: { shop_id: 2 ** 53 } }, 'scope.shop_id'],
    [{ expiresIn: 86_401 }, 'expiresIn'],
  ] as const) {
    expect(await trade(url, 'root', { ...ADA, ...change })).toEqual(
      refusal(400, 'bad_request', words),
    );
  }
  expect(await trade(url, 'root', { ...ADA, scope: { shop_id: 'one' } })).toEqual(
    refusal(400, 'unusable_importer', 'shop_id'),
  );
  expect(await db.query('SELECT * FROM rowgate_short_tokens')).toEqual([]);
});

it("gives no more than an importer's own rules give the parent", async () => {
  @Entity('items')
  class Item {
    @PrimaryGeneratedColumn() id!: number;
    @Column('int', { name: 'shop_id' }) shopId!: number;
    @Column('varchar') sku!: string;
  }
  class ItemRow {
    @IsNotEmpty() sku!: string;
  }
  const base = { entity: Item, dto: ItemRow };
  const importers = [
    defineImporter({ ...base, name: 'plain' }),
    defineImporter({ ...base, name: 'ada', authorize: ({ name }) => name === 'Ada' }),
    defineImporter({
      ...base,
      name: 'own',
      scope: ({ name }) => ({ shopId: name === 'Ada' ? 1 : 2 }),
    }),
  ];
  const { db, url } = await startRowgate('SQLite', [ITEMS], { token: 'root', importers });
  const bob = await createToken(db, 'Bob');
  const statusFor = async (name: string) =>
    (await trade(url, bob, { ...ADA, importers: [name], scope: { shopId: 1 } })).status;
  expect(await Promise.all(['plain', 'ada', 'own'].map(statusFor))).toEqual([201, 400, 403]);
});

describeMariaDb('MariaDB', () => {
  it('does not take an outage of the database for a wrong token', async () => {
    const db = await createDatabase('MariaDB', [ITEMS]);
    const proxy = await startProxy(db.url);
    const { url } = await serve({ ...db, url: proxy.url }, { token: 'root' });
    const token = await createToken(db, 'Ada');
    proxy.close();
    await expect(connect(url, token)).rejects.toMatchObject({ code: 'database_unavailable' });
    expect(await trade(url, token, ADA)).toMatchObject({
      status: 503,
      error: { code: 'database_unavailable' },
    });
  });
});
