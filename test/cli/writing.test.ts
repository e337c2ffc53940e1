import { followImport } from '#client';
import { scratchFile } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { createDatabase } from '../support/databases.js';
import {
  csv,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  startRowgate,
} from '../support/rowgate.js';

const STOCK = [
  'CREATE TABLE t (id SERIAL_KEY, sku TEXT NOT NULL UNIQUE, qty INT)',
  "INSERT INTO t VALUES (1, 'A', 1)",
];

it('makes a dry run, upserts and undoes, with an exit code for each', async () => {
  const { db, url } = await startRowgate('SQLite', STOCK);
  const args = [
    'import',
    scratchFile('a.csv', csv('sku,qty', 'A,5', 'C,3')),
    '--to',
    't',
    '--mode',
    'upsert',
    '--url',
    url,
    '--json',
  ];
  expect(await rowgate([...args, '--dry-run'])).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/2 +A +Qty +1 +5/),
  });

  const { json } = await rowgate(args);
  await db.query("UPDATE t SET qty = 9 WHERE sku = 'C'");
  expect(await rowgate(['undo', json.id, '--url', url, '--json'])).toMatchObject({
    code: 3,
    json: { status: 'undone' },
    stderr: expect.stringContaining('id = 2'),
  });
  await db.query("UPDATE t SET qty = 3 WHERE sku = 'C'");
  expect((await rowgate(['cancel', json.id, '--undo', '--url', url])).code).toBe(0);
  expect(await db.query('SELECT sku, qty FROM t')).toEqual([['A', '1']]);
});

it('says why `cancel --undo` had to keep the rows', async () => {
  const { url, connection } = await startRowgate('SQLite', ['CREATE TABLE t (n INT)']);
  const { id, file, plan } = await csvJob(connection, csv('n', '1'));
  await connection.request('start', { id, file, plan });
  const rows = Buffer.from(JSON.stringify([[2, ['1']]]));
  await connection.request('batch', { id, sheet: 0, after: 0, progress: 0.5, rows });

  expect(await rowgate(['cancel', id, '--undo', '--url', url])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('rowgate: Table t has no auto-increment id'),
  });
});

it('exits with 3 when a failed row rolls everything back', async () => {
  const db = await createDatabase('SQLite', STOCK);
  const result = await rowgate([
    'import',
    scratchFile('a.csv', csv('sku', 'C', 'A')),
    '--to',
    't',
    '--atomic',
    '--database',
    db.url,
    '--json',
  ]);
  expect(result).toMatchObject({
    code: 3,
    json: { status: 'failed', sheets: [{ skipped: 1, failed: 1 }] },
    stderr: expect.stringContaining('Another row'),
  });
});

it('returns early from a background import only if a server will go on with it', async () => {
  const args = [
    'import',
    scratchFile('a.csv', numbersCsv(5000)),
    '--to',
    't',
    '--background',
    '--json',
  ];
  const own = await createDatabase('SQLite', [NUMBERS_TABLE]);
  expect((await rowgate([...args, '--database', own.url])).json.status).toBe('completed');

  const { db, url, connection } = await startRowgate('SQLite', [NUMBERS_TABLE]);
  const { code, json } = await rowgate([...args, '--url', url]);
  expect([code, json.status]).toEqual([0, 'running']);
  await followImport(connection, json.id);
  await expectNumbers(db, 5000);
});
