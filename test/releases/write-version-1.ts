// Wrote the folder version-1, which must never be written again by any later Rowgate. Copy this
// script for a new format version. Usage: tsx write-version-1.ts BUILT_CHECKOUT_OF_THE_RELEASE
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { startMariaDb } from '../support/mariadb.js';
import { waitFor } from '../support/wait.js';
import { connectWithProtocol1, type Protocol1Client } from './protocol-1-client.js';

const RELEASE = resolve(process.argv[2], 'dist');
const MAIN = join(RELEASE, 'apps/cli/src/main.js');
const FOLDER = join(import.meta.dirname, 'version-1');
/** Nothing listens on the discard port, so every message stays in the outbox. */
const WEBHOOK_URL = 'http://127.0.0.1:9/hook';

const { fileFromBlob, fingerprintOf } = await import(join(RELEASE, 'libs/sheets/src/index.js'));
const { settingsOf } = await import(join(RELEASE, 'libs/client/src/index.js'));

const NUMBER_TABLES = ['interrupted', 'receiving', 'parked', 'rehearsed'];
const SCHEMA = [
  'CREATE TABLE teams (id SERIAL_KEY, name VARCHAR(40) NOT NULL UNIQUE)',
  `CREATE TABLE people (id SERIAL_KEY, email VARCHAR(80) NOT NULL UNIQUE, balance DECIMAL(10, 2),
     born DATE, plan VARCHAR(10), source VARCHAR(10), team_id INT,
     FOREIGN KEY (team_id) REFERENCES teams (id))`,
  'CREATE TABLE stock (id SERIAL_KEY, sku VARCHAR(20) NOT NULL UNIQUE, amount INT, note VARCHAR(40))',
  'CREATE TABLE prices (id SERIAL_KEY, sku VARCHAR(20) NOT NULL, price DECIMAL(10, 2), since DATETIME)',
  'CREATE TABLE tags (id SERIAL_KEY, name VARCHAR(20) NOT NULL)',
  'CREATE TABLE orders (id SERIAL_KEY, shop_id INT NOT NULL, item VARCHAR(20) NOT NULL)',
  ...NUMBER_TABLES.map((name) => `CREATE TABLE ${name} (id SERIAL_KEY, n INT NOT NULL)`),
  "INSERT INTO teams (name) VALUES ('Red'), ('Blue')",
  "INSERT INTO stock (sku, amount, note) VALUES ('A', 1, 'früher'), ('B', 2, NULL)",
  "INSERT INTO prices (sku, price, since) VALUES ('A', 9.5, '2024-03-25 14:30:00'), ('Ü', NULL, NULL)",
];

type Query = (sql: string) => Promise<unknown>;

function rowgate(...args: string[]) {
  const { stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args, '--json'], {
    cwd: FOLDER,
    encoding: 'utf8',
  });
  if (stdout === '') throw new Error(stderr);
  return JSON.parse(stdout);
}

async function serve(database: string) {
  const flags = ['--port', '0', '--webhook-url', WEBHOOK_URL, '--max-stored-failures', '3'];
  const child = spawn(process.execPath, [MAIN, 'serve', '--database', database, ...flags], {
    env: { ROWGATE_WEBHOOK_SECRET: `whsec_${Buffer.alloc(32).toString('base64')}` },
  });
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  child.stderr.on('data', (text) => (output += text));
  const url = await waitFor('the server', () => /running at (\S+)\n/.exec(output)?.[1]);
  return { url, stop: () => child.kill() && once(child, 'exit') };
}

/** Starts an import of a one-column file, and sends its first `count` rows. */
async function sendPart(
  client: Protocol1Client,
  id: string,
  name: string,
  count: number,
  kind = {},
) {
  const bytes = readFileSync(join(FOLDER, name));
  const fingerprint = await fingerprintOf(fileFromBlob(new Blob([bytes]), name));
  const reading = { encoding: 'utf-8', delimiter: ',', headerRow: 1 };
  const sheet = { name, importer: id, columns: [{ header: 'n', field: 'n' }], reading };
  const file = { name, size: bytes.length, fingerprint };
  await client.request('start', { id, file, plan: { sheets: [sheet], ...kind } });
  const lines = bytes.toString().split('\n').slice(1);
  const rows = lines.slice(0, count).map((line, index) => [index + 2, [line]]);
  await client.batch({ id, sheet: 0, after: 0, progress: 0.5 }, rows);
}

async function leaveUnfinished(url: string, token: string): Promise<void> {
  const client = await connectWithProtocol1(url, token);
  await sendPart(client, 'interrupted', 'numbers.csv', 4);
  await sendPart(client, 'receiving', 'numbers.csv', 4, { background: true });
  await sendPart(client, 'rehearsed', 'numbers.csv', 4, { dryRun: true });
  // Its job stops at the limit on failed rows, with every batch still parked.
  await sendPart(client, 'parked', 'mixed.csv', 7, { background: true });
  await client.request('finish', { id: 'parked', sheet: 0, position: 8 });
  await client.close();
}

async function readAnswers(client: Protocol1Client, ids: Record<string, string>) {
  await waitFor('every import to rest', async () => {
    const statuses = ['running', 'receiving'];
    return (await client.request('list', { offset: 0, limit: 1, statuses })).total === 0;
  });
  const page = { offset: 0, limit: 100 };
  const questions: [string, object][] = [
    ['list', page],
    ['list', { ...page, search: 'PEOPLE.csv' }],
    ['memory', { importer: 'people' }],
    ['importers', { name: 'people' }],
    ['failures', { id: ids.created, sheet: 0, after: 0, limit: 100 }],
    ['leftAlone', { id: ids.undone, ...page }],
    ['changes', { id: 'rehearsed', sheet: 0 }],
    ...[...Object.values(ids), ...NUMBER_TABLES].map((id): [string, object] => ['status', { id }]),
  ];
  const answers = [];
  for (const [name, body] of questions)
    answers.push({ name, body, result: await client.request(name, body) });
  return answers;
}

async function fill(database: string, query: Query, serial: string) {
  for (const statement of SCHEMA) await query(statement.replaceAll('SERIAL_KEY', serial));
  const create = (name: string, role: string): string =>
    rowgate('token', 'create', name, '--role', role, '--database', database).token;
  const tokens = { admin: create('Ada', 'admin'), revoked: create('Bob', 'importer') };
  rowgate('token', 'revoke', 'Bob', '--database', database);

  const { url, stop } = await serve(database);
  const client = await connectWithProtocol1(url, tokens.admin);
  const traded = await fetch(`${url}/tokens`, {
    method: 'POST',
    headers: { authorization: `Bearer ${tokens.admin}` },
    body: JSON.stringify({ user: { id: 7 }, importers: ['orders'], scope: { shop_id: 7 } }),
  });
  const shortLived: string = (await traded.json()).token;
  const rules = [{ kind: 'list', options: ['free', 'pro'] }];
  const fields = [{ name: 'plan', label: 'Tariff', aliases: ['Level'], rules }];
  await client.request('editImporter', {
    importer: 'people',
    settings: { label: 'People', key: ['email'], fields },
  });

  const as = (token: string) => ['--url', url, '--token', token];
  const run = (name: string, ...flags: string[]): string =>
    rowgate('import', `${name}.csv`, '--to', name, ...as(tokens.admin), ...flags).id;
  const ids = {
    created: run('people', '--settings', 'choices.json'),
    updated: run('stock', '--mode', 'upsert', '--blank', 'clear'),
    replaced: run('prices', '--mode', 'replace'),
    undone: run('tags'),
    scoped: rowgate('import', 'orders.csv', '--to', 'orders', ...as(shortLived)).id,
  };
  await query("UPDATE tags SET name = 'edited' WHERE id = 1");
  rowgate('undo', ids.undone, ...as(tokens.admin));
  for (const output of ['failed-rows.csv', 'failed-rows.xlsx'])
    rowgate('status', ids.created, '--failed-rows', output, ...as(tokens.admin));
  const { plan } = await client.request('status', { id: ids.created });
  writeJson('settings.json', settingsOf(plan));
  await leaveUnfinished(url, tokens.admin);

  const answers = await readAnswers(client, ids);
  await client.close();
  await stop();
  const writtenAt = Date.now();
  return { writtenAt, webhookUrl: WEBHOOK_URL, tokens: { ...tokens, shortLived }, ids, answers };
}

function writeJson(name: string, content: unknown): void {
  writeFileSync(join(FOLDER, name), `${JSON.stringify(content, null, 1)}\n`);
}

function dumpSqlite(connection: Sqlite.Database): string {
  const texts = (sql: string) => connection.prepare(sql).pluck().all() as string[];
  const inserts = texts("SELECT name FROM sqlite_master WHERE type = 'table'").flatMap((table) => {
    const values = texts(`SELECT 'quote("' || name || '")' FROM pragma_table_info('${table}')`);
    const tuples = texts(`SELECT ${values.join(" || ', ' || ")} FROM ${table}`);
    return tuples.map((tuple) => `INSERT INTO ${table} VALUES (${tuple})`);
  });
  const schema = texts('SELECT sql FROM sqlite_master WHERE sql IS NOT NULL');
  return [...schema, ...inserts].map((statement) => `${statement};\n`).join('');
}

async function writeSqlite(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'rowgate-'));
  const connection = new Sqlite(join(folder, 'shop.db'));
  const query = async (sql: string) => connection.exec(sql);
  writeJson('sqlite.json', await fill(`sqlite:${connection.name}`, query, 'INTEGER PRIMARY KEY'));
  writeFileSync(join(FOLDER, 'sqlite.sql'), dumpSqlite(connection));
  rmSync(folder, { recursive: true });
}

async function writeMariaDb(): Promise<void> {
  const { port, socket, stop } = await startMariaDb();
  const connection = await mysql.createConnection({ socketPath: socket, user: 'root' });
  await connection.query('CREATE DATABASE shop CHARACTER SET utf8mb4');
  await connection.query('USE shop');
  const url = `mysql://root@127.0.0.1:${port}/shop`;
  const query = (sql: string) => connection.query(sql);
  writeJson('mariadb.json', await fill(url, query, 'INT AUTO_INCREMENT PRIMARY KEY'));
  const flags = ['--compact', '--skip-extended-insert', '--default-character-set=utf8mb4'];
  const dump = execFileSync('mariadb-dump', ['--no-defaults', '-S', socket, ...flags, 'shop']);
  // Its comments switch settings of the dump's own client.
  writeFileSync(join(FOLDER, 'mariadb.sql'), dump.toString().replace(/^\/\*.*\n/gm, ''));
  await connection.end();
  await stop();
}

await writeSqlite();
await writeMariaDb();
