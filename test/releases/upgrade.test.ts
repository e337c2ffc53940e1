// Opens what format version 1 stored. `write-version-1.ts` says how its databases came to be.
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defer } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { createDatabase, isMysql, onEachDatabase, type Engine } from '../support/databases.js';
import { startReceiver } from '../support/receiver.js';
import { serve, type Setup } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';
import { connectWithProtocol1 } from './protocol-1-client.js';

const FOLDER = 'test/releases/version-1';
const PEOPLE = 'SELECT email, plan, source, team_id FROM people ORDER BY email';

const read = (name: string) => readFileSync(join(FOLDER, name), 'utf8');
const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

async function load(engine: Engine, url: string): Promise<void> {
  if (engine === 'SQLite') {
    const connection = new Sqlite(url.replace('sqlite:', ''));
    connection.exec(`PRAGMA foreign_keys = OFF; ${read('sqlite.sql')}`).close();
    return;
  }
  const connection = await mysql.createConnection({ uri: url, multipleStatements: true });
  await connection.query(`SET foreign_key_checks = 0; ${read('mariadb.sql')}`);
  await connection.end();
}

/** The database as the release left it, but for its deadlines, which are as far off as they were. */
async function restore(engine: Engine) {
  const written = JSON.parse(read(`${engine.toLowerCase()}.json`));
  const db = await createDatabase(engine, []);
  await load(engine, db.url);
  const age = Date.now() - written.writtenAt;
  await db.query(`UPDATE rowgate_imports SET expires_at = expires_at + ${age}`);
  await db.query(`UPDATE rowgate_short_tokens SET expires_at = expires_at + ${age}`);
  await db.query(`UPDATE rowgate_outbox SET created_at = created_at + ${age}, due_at = 0`);
  return { db, age, ...written };
}

async function upgrade(released: Awaited<ReturnType<typeof restore>>, setup: Setup = {}) {
  const { db, tokens } = released;
  const { url, undo } = await serve(db, { signInWith: tokens.admin, ...setup });
  const client = await connectWithProtocol1(url, tokens.admin);
  defer(client.close);
  const command = async (...args: string[]) => {
    const { json, stderr } = await rowgate([
      ...args,
      '--url',
      url,
      '--token',
      tokens.admin,
      '--json',
    ]);
    if (!json) throw new Error(stderr);
    return json;
  };
  return { ...released, url, undo, client, command };
}

function shifted(answer: unknown, age: number) {
  return JSON.parse(JSON.stringify(answer), (name, value) =>
    name === 'expiresAt' ? value + age : value,
  );
}

onEachDatabase((engine) => {
  // MySQL can't load what MariaDB dumps.
  const test = isMysql && engine === 'MariaDB' ? it.skip : it;
  const open = async () => upgrade(await restore(engine));

  test('history, failed rows, settings and remembered mappings read as they did', async () => {
    const { client, answers, age } = await open();
    expect(answers.length).toBeGreaterThan(15);
    for (const { name, body, result } of answers) {
      const answer = { name, body, result: await client.request(name, body) };
      expect(answer).toMatchObject({ name, body, result: shifted(result, age) });
    }
  });

  test("a new database gets the very tables that the release's has after its upgrade", async () => {
    const [fresh, upgraded] = [await serve(await createDatabase(engine, [])), await open()];
    async function definitions({ db }) {
      const names = await db.column(
        engine === 'SQLite' ? "SELECT name FROM sqlite_master WHERE type = 'table'" : 'SHOW TABLES',
      );
      const texts = [];
      for (const name of names.filter((each) => /^rowgate_(?!dry_)/.test(each)).sort()) {
        const show =
          engine === 'SQLite'
            ? `SELECT sql FROM sqlite_master WHERE tbl_name = '${name}'`
            : `SHOW CREATE TABLE ${name}`;
        texts.push((await db.query(show)).join().replace(/ AUTO_INCREMENT=\d+/, ''));
      }
      return texts;
    }
    expect((await definitions(fresh)).length).toBeGreaterThan(15);
    expect(await definitions(fresh)).toEqual(await definitions(upgraded));
  });

  test('its tokens sign in, each with no more than it had', async () => {
    const { url, tokens, ids } = await open();
    await expect(connectWithProtocol1(url, tokens.revoked)).rejects.toMatchObject({
      code: 'unauthorized',
    });
    const customer = await connectWithProtocol1(url, tokens.shortLived);
    defer(customer.close);
    const { imports } = await customer.request('list', { offset: 0, limit: 100 });
    expect(imports.map(({ id }) => id)).toEqual([ids.scoped]);
  });

  test('what it created, updated and replaced is undone', async () => {
    const { db, undo, ids } = await open();
    for (const id of [ids.created, ids.updated, ids.replaced, ids.scoped])
      expect(await undo(id)).toMatchObject({ state: { status: 'undone' }, leftAlone: [] });

    expect(await db.query('SELECT * FROM people')).toEqual([]);
    expect(await db.query('SELECT * FROM orders')).toEqual([]);
    expect(await db.query('SELECT * FROM stock ORDER BY id')).toEqual([
      ['1', 'A', '1', 'früher'],
      ['2', 'B', '2', null],
    ]);
    expect(await db.query('SELECT id, sku, price = 9.5, since FROM prices ORDER BY id')).toEqual([
      ['1', 'A', '1', '2024-03-25 14:30:00'],
      ['2', 'Ü', null, null],
    ]);
  });

  test('a row that its undo left alone goes once the edit is taken back', async () => {
    const { db, undo, ids } = await open();
    expect((await undo(ids.undone)).leftAlone).toEqual([['id = 1', 'edited']]);
    await db.query("UPDATE tags SET name = 'red'");
    expect((await undo(ids.undone)).leftAlone).toEqual([]);
    expect(await db.query('SELECT * FROM tags')).toEqual([]);
  });

  test.each(['interrupted', 'receiving'])('the %s import resumes, and is undone', async (id) => {
    const { db, command, undo } = await open();
    const state = await command('import', join(FOLDER, 'numbers.csv'), '--resume', id);
    expect(state).toMatchObject({ status: 'completed', sheets: [{ read: 10, created: 10 }] });
    expect((await db.column(`SELECT n FROM ${id} ORDER BY id`)).join()).toBe(
      '1,2,3,4,5,6,7,8,9,10',
    );
    await undo(id);
    expect(await db.query(`SELECT * FROM ${id}`)).toEqual([]);
  });

  test('a dry run resumes on the scratch table that it left, and drops it', async () => {
    const { db, command } = await open();
    const scratch = /rowgate_dry_\w+/.exec(read(`${engine.toLowerCase()}.sql`))![0];
    expect(await db.column(`SELECT COUNT(*) FROM ${scratch}`)).toEqual(['4']);
    const state = await command('import', join(FOLDER, 'numbers.csv'), '--resume', 'rehearsed');
    expect(state).toMatchObject({ status: 'completed', sheets: [{ created: 10 }] });
    expect(await db.query('SELECT * FROM rehearsed')).toEqual([]);
    await waitFor('the scratch table to go', () =>
      db.query(`SELECT 1 FROM ${scratch}`).then(
        () => false,
        () => true,
      ),
    );
  });

  test('parked batches are applied', async () => {
    const { db, command } = await open();
    const state = await command('import', join(FOLDER, 'mixed.csv'), '--resume', 'parked');
    expect(state).toMatchObject({ status: 'completed', sheets: [{ created: 3, failed: 4 }] });
    expect(await db.column('SELECT n FROM parked ORDER BY id')).toEqual(['1', '3', '7']);
  });

  test('the messages that it could not send reach the webhook', async () => {
    const released = await restore(engine);
    const { db, webhookUrl } = released;
    const { webhook, received } = await startReceiver();
    const unsent = await db.column('SELECT id FROM rowgate_outbox');
    expect(unsent.length).toBeGreaterThan(5);
    // No test can listen where the release was posting.
    await db.query(`UPDATE rowgate_outbox SET endpoint = '${sha256(webhook.url)}'
      WHERE endpoint = '${sha256(webhookUrl)}'`);

    await upgrade(released, { webhook });
    const posts = await received(unsent.length);
    expect(posts.map(({ id }) => id).sort()).toEqual(unsent.sort());
  });

  test('its settings file and remembered mappings give the same rows again', async () => {
    const { db, command } = await open();
    const before = await db.query(PEOPLE);
    expect(before).toHaveLength(2);
    const people = join(FOLDER, 'people.csv');

    await db.query('DELETE FROM people');
    await command('import', people, '--settings', join(FOLDER, 'settings.json'));
    expect(await db.query(PEOPLE)).toEqual(before);

    await db.query('DELETE FROM people');
    await command('import', people, '--to', 'people', '--set', 'source=fair');
    expect(await db.query(PEOPLE)).toEqual(before);
  });

  test.each(['csv', 'xlsx'])('its failed rows import from %s', async (format) => {
    const { db, command } = await open();
    await db.query("INSERT INTO teams (name) VALUES ('Green')");
    await db.query('DELETE FROM people');
    const failedRows = join(FOLDER, `failed-rows.${format}`);
    const state = await command('import', failedRows, '--to', 'people');
    expect(state.sheets).toMatchObject([{ created: 1, failed: 1 }]);
    expect(await db.query('SELECT email, balance = 3, born, plan, source FROM people')).toEqual([
      ['di@example.com', '1', '2000-02-01', 'pro', 'fair'],
    ]);
  });
});
