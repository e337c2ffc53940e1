import { existsSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { read } from '../sheets/read.js';
import { scratchFile, scratchFolder } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { csv, startRowgate } from '../support/rowgate.js';
import { xlsxBytes } from '../support/workbooks.js';
import { savedAgain, seenElsewhere } from './written.js';

const SCHEMA = [
  'CREATE TABLE t (id SERIAL_KEY, sku TEXT NOT NULL UNIQUE, day DATE, price DECIMAL(9,3), note TEXT, shop TEXT)',
  'CREATE TABLE u (id SERIAL_KEY, n INT NOT NULL)',
  "INSERT INTO t (sku) VALUES ('taken')",
];

async function start() {
  const server = await startRowgate('SQLite', SCHEMA);
  const folder = scratchFolder();
  const run = (...args) => rowgate([...args, '--url', server.url, '--json'], { cwd: folder });
  return {
    ...server,
    run,
    at: (name) => join(folder, name),
    importTo: (path, ...args) => run('import', path, '--to', 't', ...args),
    free: () => server.db.query('DELETE FROM t'),
    stored: (columns) => server.db.query(`SELECT ${columns} FROM t ORDER BY id`),
  };
}

describe.each(['failed.csv', 'failed.xlsx'])('%s', (failed) => {
  it('keeps the date order and decimal mark of the whole file, also once saved again', async () => {
    const { importTo, at, free, stored } = await start();
    const file = csv(
      'sku;day;price',
      'a;25/03/2024;1,5',
      'taken;04/03/2024;1,234',
      'b;12/25/2024;2.5',
    );
    await importTo(
      scratchFile('a.csv', file),
      '--date-order',
      'dmy',
      '--decimal',
      ',',
      '--failed-rows',
      failed,
    );

    const bytes = readFileSync(at(failed));
    for (const content of [bytes, savedAgain(bytes, 'csv'), savedAgain(bytes, 'xlsx')]) {
      await free();
      await importTo(scratchFile('again', content), '--decimal', ',');
      expect((await stored('sku, day, price'))[0]).toEqual(['taken', '2024-03-04', '1.234']);
    }
  });

  it('carries fixed and mapped values, with or without the same options', async () => {
    const { importTo, free, stored } = await start();
    const columns = [{ header: 'note', values: { 1: '2', 2: '3' } }];
    const options = [
      '--settings',
      scratchFile('s.json', JSON.stringify({ sheets: [{ columns }] })),
      '--set',
      'shop==A',
    ];
    await importTo(
      scratchFile('a.csv', csv('sku,note', 'taken,1')),
      ...options,
      '--failed-rows',
      failed,
    );
    for (const again of [[], options]) {
      await free();
      expect((await importTo(failed, ...again)).code).toBe(0);
      expect(await stored('sku, note, shop')).toEqual([['taken', '2', '=A']]);
    }
  });

  it('remembers the mode, key and rule for blanks, unless others are given', async () => {
    const { importTo, at, db, stored } = await start();
    await db.query("UPDATE t SET note = 'old'");
    const options = ['--mode', 'update', '--key', 'sku', '--blank', 'clear'];
    await importTo(
      scratchFile('a.csv', csv('sku,note,shop', 'new,,A')),
      ...options,
      '--failed-rows',
      failed,
    );
    await db.query("UPDATE t SET sku = 'new'");

    const again = scratchFile('again', savedAgain(readFileSync(at(failed)), 'csv'));
    expect((await importTo(again, '--mode', 'skip')).json.sheets).toMatchObject([{ skipped: 1 }]);
    expect((await importTo(again)).json.sheets).toMatchObject([{ mode: 'update', updated: 1 }]);
    expect(await stored('sku, note, shop')).toEqual([['new', null, 'A']]);
  });

  it('keeps a column apart from the fixed value that replaced it', async () => {
    const { importTo, at, free, stored } = await start();
    const options = ['--map', 'shop=', '--set', 'shop=A'];
    const file = scratchFile('a.csv', csv('sku,shop', 'taken,old'));
    await importTo(file, ...options, '--failed-rows', failed);
    expect((await read(readFileSync(at(failed)))).cells).toEqual([['taken', 'old', 'A']]);
    for (const again of [[], options]) {
      await free();
      expect((await importTo(failed, ...again)).code).toBe(0);
      expect(await stored('sku, shop')).toEqual([['taken', 'A']]);
    }
  });

  it('holds back rows that are shifted or cut short, however often they are tried', async () => {
    const { importTo, at, stored } = await start();
    const file = csv('sku,note', 'a,"open', 'b,one,two', `c,${'x'.repeat(9_000_000)}`, 'taken,=1');
    await importTo(scratchFile('a.csv', file), '--set', 'shop=A', '--failed-rows', failed);
    const { json } = await importTo(failed, '--failed-rows', `second-${failed}`);
    expect(json.sheets[0]).toMatchObject({ read: 4, failed: 4 });
    expect(await stored('sku')).toEqual([['taken']]);

    const [first, second] = await Promise.all(
      [failed, `second-${failed}`].map((name) => read(readFileSync(at(name)))),
    );
    expect([second.header, second.cells]).toEqual([['sku', 'note', 'shop'], first.cells]);
    expect(first.cells[1]).toEqual(['b', 'one', 'two', 'A']);
  });

  it('suits the options of a file that had no header', async () => {
    const { importTo, free, stored } = await start();
    const options = ['--header-row', 'none', '--map', '#1=sku', '--map', '#2=note'];
    await importTo(
      scratchFile('a.csv', csv('taken,007', 'b,8')),
      ...options,
      '--failed-rows',
      failed,
    );
    await free();
    expect((await importTo(failed, ...options)).code).toBe(0);
    expect(await stored('sku, note')).toEqual([['taken', '007']]);
  });
});

it('asks about an open date or number that was typed beside one that failed', async () => {
  const { importTo } = await start();
  const file = csv('Rowgate reason;sku;day;price', ';a;12/25/2024;2.5', ';b;04/03/2024;1.234');
  const { code, stderr } = await importTo(scratchFile('failed.csv', file));
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/What does 04\/03\/2024[^]*What does 1\.234/),
  ]);
});

it('writes every failed row of a dry run, and the same from status', async () => {
  const { run, at } = await start();
  const file = scratchFile('a.csv', csv('n', ...Array.from({ length: 1200 }, (_, n) => `x${n}`)));
  const { code, json } = await run(
    'import',
    file,
    '--to',
    'u',
    '--dry-run',
    '--failed-rows',
    'a.csv',
  );
  await run('status', json.id, '--failed-rows', 'b.csv');
  const lines = readFileSync(at('a.csv'), 'utf8').trim().split('\r\n');
  expect([code, lines.length, lines[1200]]).toEqual([
    3,
    1201,
    'Row 1201: N must be a whole number.,x1199',
  ]);
  expect(readFileSync(at('b.csv'))).toEqual(readFileSync(at('a.csv')));
});

it('waits for a background import', async () => {
  const { importTo, at } = await start();
  const { code } = await importTo(
    scratchFile('a.csv', csv('sku', 'taken')),
    '--background',
    '--failed-rows',
    'f.csv',
  );
  expect([code, (await read(readFileSync(at('f.csv')))).cells]).toEqual([3, [['taken']]]);
});

it('gives each sheet a sheet or a file of its own, and removes the file of an earlier run', async () => {
  const { run, at } = await start();
  const importBook = (n, output) => {
    const book = xlsxBytes([
      { name: 'A', rows: [['sku'], ['taken']] },
      { name: 'B', rows: [['n'], [n]] },
    ]);
    return run(
      'import',
      scratchFile('a.xlsx', book),
      '--sheet',
      'A=t',
      '--sheet',
      'B=u',
      '--failed-rows',
      output,
    );
  };
  await importBook('x', 'f.xlsx');
  expect((await rowgate(['preview', at('f.xlsx'), '--json'])).json.sheets).toMatchObject([
    { name: 'A', rows: [['taken']] },
    { name: 'B', rows: [['x']] },
  ]);
  await importBook('x', 'f.csv');
  expect(seenElsewhere(readFileSync(at('f.sheet2.csv')))[1][1]).toBe('x');
  await importBook(1, 'f.csv');
  expect(readdirSync(at('.')).sort()).toEqual(['f.csv', 'f.xlsx']);
});

it('leaves no earlier file behind after a clean or a refused import', async () => {
  const { importTo, at } = await start();
  writeFileSync(at('f.csv'), 'old');
  await importTo(scratchFile('a.csv', csv('sku', 'a')), '--failed-rows', 'f.csv');
  expect(readFileSync(at('f.csv'), 'utf8')).toBe('\ufeffRowgate reason,sku\r\n');
  expect((await importTo('missing.csv', '--failed-rows', 'f.csv')).code).toBe(1);
  expect(existsSync(at('f.csv'))).toBe(false);
});

it('refuses a path that will not do, before it imports', async () => {
  const { importTo, stored } = await start();
  const input = scratchFile('a.csv', csv('sku', 'a'));
  const link = join(dirname(input), 'link.csv');
  symlinkSync(input, link);
  const codes = [];
  for (const path of [input, link, 'f.txt', 'no/folder.csv'])
    codes.push((await importTo(input, '--failed-rows', path)).code);
  expect(codes).toEqual([2, 2, 2, 1]);
  expect([readFileSync(input, 'utf8'), await stored('sku')]).toEqual(['sku\na\n', [['taken']]]);
});

it('keeps control characters in names, headers and cells from the terminal', async () => {
  const { url, at } = await start();
  const odd = '\x1b[2J\x9b\x07\u202e';
  const padding = 'x'.repeat(400);
  const file = scratchFile(`a${odd}.csv`, csv(`n,h${odd},note`, `v${odd},w${odd},${padding}`));
  const common = [file, '--to', 'u', '--url', url];
  const imported = await rowgate([
    'import',
    ...common,
    '--json',
    '--failed-rows',
    at(`f${odd}.csv`),
  ]);
  const others = await Promise.all(
    [
      ['preview', ...common],
      ['preview', ...common, '--json'],
      ['import', ...common, '--map', 'none=n'],
      ['import', ...common, '--mode', odd],
      ['status', imported.json.id, '--url', url],
      ['list', '--url', url],
    ].map((args) => rowgate(args)),
  );
  expect(imported.json.sheets[0]).toMatchObject({ name: `a${odd}.csv`, failed: 1 });
  for (const { stdout, stderr } of [imported, ...others]) {
    expect(stdout + stderr).toMatch(/\[2J/);
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});
