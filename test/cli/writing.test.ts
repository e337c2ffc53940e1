import { settingsOf } from '#client';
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

it('exits with 4 rather than empty a table, unless that is allowed', async () => {
  const { db, url } = await startRowgate('SQLite', STOCK);
  const args = [
    'import',
    scratchFile('a.csv', csv('sku,qty')),
    '--to',
    't',
    '--mode',
    'replace',
    '--url',
    url,
    '--json',
  ];
  for (const more of [[], ['--background'], ['--dry-run']])
    expect(await rowgate([...args, ...more])).toMatchObject({
      code: 4,
      json: { status: 'failed', guard: 'allowEmpty' },
      stderr: expect.stringContaining('--allow-empty'),
    });
  expect(await db.column('SELECT sku FROM t')).toEqual(['A']);

  const settings = scratchFile('s.json', JSON.stringify({ sheets: [{ allowEmpty: true }] }));
  expect((await rowgate([...args, '--settings', settings])).code).toBe(0);
  expect(await db.column('SELECT sku FROM t')).toEqual([]);
});

it('changes a primary key only through a column that this very import maps to it', async () => {
  const { db, url, connection } = await startRowgate('SQLite', STOCK);
  const upsert = async (id: number, ...more: string[]) => {
    const file = scratchFile('a.csv', csv('ID,sku,qty', `${id},A,${id}`));
    const result = await rowgate([
      'import',
      file,
      '--to',
      't',
      '--mode',
      'upsert',
      '--key',
      'sku',
      '--url',
      url,
      '--json',
      ...more,
    ]);
    return { ...result, row: String(await db.query('SELECT id, qty FROM t')) };
  };

  const matched = await upsert(7);
  expect(matched).toMatchObject({
    code: 0,
    row: '1,7',
    stderr: expect.stringContaining('--map ID=id'),
  });
  const { plan } = await connection.request('status', { id: matched.json.id });
  expect(
    (await upsert(6, '--settings', scratchFile('s.json', JSON.stringify(settingsOf(plan))))).row,
  ).toBe('1,6');
  expect((await upsert(8, '--map', 'ID=id')).row).toBe('8,8');
  // That mapping has been remembered.
  expect((await upsert(9)).row).toBe('8,9');
});
