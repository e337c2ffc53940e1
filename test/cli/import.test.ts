import { readdirSync, readFileSync } from 'node:fs';
import { scratchFile, scratchFolder } from '../support/cleanup.js';
import { rowgate, startCommand, startServeCommand } from '../support/command.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { createDatabase, describeMariaDb } from '../support/databases.js';
import { startProxy } from '../support/proxy.js';
import { csv, expectNumbers, NUMBERS_TABLE, numbersCsv, startRowgate } from '../support/rowgate.js';
import { freePort, waitFor } from '../support/wait.js';

const file = (...lines: string[]) => scratchFile('rows.csv', csv(...lines));

it('imports through a private server, and sums up', async () => {
  const db = await createDatabase('SQLite', [NUMBERS_TABLE]);
  const result = await rowgate(['import', file('N,Extra', '1,x', '2,y'), '--to', 't', '--json'], {
    env: { DATABASE_URL: db.url },
  });

  expect(result.code).toBe(0);
  expect(result.json).toMatchObject({
    status: 'completed',
    sheets: [{ name: 'rows.csv', importer: 't', read: 2, created: 2, failed: 0 }],
  });
  expect(result.stderr).toContain('Left out: Extra');
  expect(result.stderr).toMatch(
    /2 read: 2 created, 0 failed\n.* rows a second, peak memory \d+ MB, server \d+ MB/,
  );
  await expectNumbers(db, 2);
});

it('exits with 3 when rows fail, and shows their text as text', async () => {
  const { url } = await startRowgate('SQLite', [NUMBERS_TABLE]);
  const result = await rowgate([
    'import',
    file('n', '1', '\u001b[2Jx'),
    '--to',
    't',
    '--url',
    url,
    '--json',
  ]);
  expect(result.code).toBe(3);
  expect(result.stderr).toMatch(/3 +n +\\u001b\[2Jx +N must be a whole number\./);

  expect((await rowgate(['list', '--url', url])).stdout).toMatch(/rows\.csv +t +completed +2 +1/);
  expect((await rowgate(['list', '--url', url, '--search', 'other'])).stdout).toBe('');
  expect((await rowgate(['status', result.json.id, '--url', url])).stdout).toContain(
    'must be a whole number',
  );
  expect((await rowgate(['cancel', result.json.id, '--url', url])).code).toBe(1);
});

it('maps columns by name and by position, and leaves them out', async () => {
  const { db, url } = await startRowgate('SQLite', [NUMBERS_TABLE]);
  const maps = ['--map', 'a=b=n', '--map', '#3=note', '--map', 'id='];
  await rowgate([
    'import',
    file('a=b,note,note,id', '1,first,second,77'),
    '--to',
    't',
    '--url',
    url,
    ...maps,
  ]);
  expect(await db.query('SELECT * FROM t')).toEqual([['1', '1', 'second']]);
});

it.each([
  ['a missing file', () => ['nowhere.csv', '--to', 't'], 1, 'no such file'],
  ['an empty file', () => [scratchFile('a.csv', ''), '--to', 't'], 1, 'is empty'],
  ['an unknown importer', () => [file('n', '1'), '--to', 'u'], 1, 'Choose one of: t.'],
  ['an unmapped required field', () => [file('note', 'x'), '--to', 't'], 1, '--map'],
  [
    'a column that is not there',
    () => [file('n', '1'), '--to', 't', '--map', 'm=n'],
    1,
    'no column "m"',
  ],
  [
    'two columns for one field',
    () => [file('n,note,note', '1,a,b'), '--to', 't'],
    1,
    "--map '#2=note'",
  ],
  [
    'new settings for a resume',
    () => [file('n', '1'), '--resume', 'a', '--to', 't'],
    2,
    'leave out --to',
  ],
  ["a server's option", () => [file('n', '1'), '--to', 't', '--window', '1'], 2, '--window'],
  ['no target', () => [file('n', '1')], 2, '--to'],
  ['an unknown option', () => [file('n', '1'), '--too', 't'], 2, 'unknown option'],
])('refuses %s in plain words', async (_, args, code, says) => {
  const { db, url } = await startRowgate('SQLite', [NUMBERS_TABLE]);
  const result = await rowgate(['import', ...args(), '--url', url]);
  expect(result).toMatchObject({ code, stderr: expect.stringContaining(says) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(await db.query('SELECT * FROM rowgate_imports')).toEqual([]);
});

it('says what it cannot reach, without the password', async () => {
  const address = `127.0.0.1:${await freePort()}`;
  const database = await rowgate(['list', '--database', `mysql://me:hunter2@${address}/shop`]);
  expect(database).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Check that it is running'),
  });
  expect(database.stderr).not.toContain('hunter2');
  expect(await rowgate(['list', '--url', `http://${address}`])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(address),
  });
  expect((await rowgate(['list'])).code).toBe(2);
});

it.each(['p@ss/Secret9', '123/Secret9', 'p@ss?Secret9', '1#Secret9'])(
  'shows no part of the password %s',
  async (password) => {
    const { stderr } = await rowgate([
      'list',
      '--database',
      `mysql://root:${password}@127.0.0.1/t`,
    ]);
    expect(stderr).toContain('percent-encoded');
    expect(stderr).not.toContain('Secret9');
  },
);

it('creates no SQLite file for a mistyped path', async () => {
  const cwd = scratchFolder();
  expect((await rowgate(['list', '--database', 'sqlite:no/such.db'], { cwd })).stderr).toContain(
    'no file no/such.db',
  );
  expect(readdirSync(cwd)).toEqual([]);
});

describe('an import that is stopped midway', () => {
  const ROWS = 100_000;

  async function startHeldImport(content = numbersCsv(ROWS), ...options: string[]) {
    const { db, url } = await startRowgate('SQLite', [NUMBERS_TABLE]);
    const proxy = await startProxy(url);
    const path = scratchFile('rows.csv', content);
    const held = proxy.holdAfter(200_000);
    const command = startCommand([
      'import',
      path,
      '--to',
      't',
      '--url',
      proxy.url,
      '--json',
      ...options,
    ]);
    const [, id] = await command.says(/Import (\w+) is running/);
    await held;
    await waitFor('some rows', async () => (await db.query('SELECT n FROM t LIMIT 1')).length);
    return { db, url, proxy, path, command, id };
  }

  it('keeps its rows on Ctrl-C, prints the result and exits with 130', async () => {
    const { db, proxy, command } = await startHeldImport();
    command.child.kill('SIGINT');
    await command.says(/Cancelling/);
    proxy.release();

    const { code, json } = await command.done;
    expect([code, json.status]).toEqual([130, 'cancelled']);
    await expectNumbers(db, json.sheets[0].created);
  });

  it.each(['SIGINT', 'SIGKILL'] as const)(
    'still gives its failed rows after %s',
    async (signal) => {
      const failed = scratchFile('failed.csv', 'old');
      const content = numbersCsv(ROWS).replace('\n2,', '\ntwo,');
      const { url, path, proxy, command, id } = await startHeldImport(
        content,
        '--failed-rows',
        failed,
      );
      command.child.kill(signal);
      if (signal === 'SIGINT') {
        await command.says(/Cancelling/);
        proxy.release();
        expect((await command.done).code).toBe(130);
      } else {
        await rowgate(['import', path, '--resume', id, '--failed-rows', failed, '--url', url]);
      }
      expect(readFileSync(failed, 'utf8')).toMatch(/note\r\nRow 3: .*,two,row 2\r\n$/);
    },
  );

  it('says how to resume when it is told to end', async () => {
    const { command, id } = await startHeldImport();
    command.child.kill('SIGTERM');
    await command.says(new RegExp(`--resume ${id}`));
  });

  it('exits with 1 when someone else cancels it', async () => {
    const { db, url, proxy, command, id } = await startHeldImport();
    const cancel = await rowgate(['cancel', id, '--url', url, '--json']);
    proxy.release();

    expect(cancel.code).toBe(0);
    expect(await command.done).toMatchObject({ code: 1, json: { sheets: cancel.json.sheets } });
    await expectNumbers(db, cancel.json.sheets[0].created);
  });

  it('is resumed after a crash, by the same file only', async () => {
    const { db, url, path, command, id } = await startHeldImport();
    command.child.kill('SIGKILL');
    const edited = scratchFile(
      'rows.csv',
      readFileSync(path, 'utf8').replace('row 77777', 'row 77778'),
    );

    expect(await rowgate(['import', edited, '--resume', id, '--url', url])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('changed'),
    });
    expect((await rowgate(['import', path, '--resume', id, '--url', url])).code).toBe(0);
    await expectNumbers(db, ROWS);
  });
});

it('serves the samples when no database is named, and takes their example files', async () => {
  const { url } = await startServeCommand([], {
    cwd: scratchFolder(),
    env: { ROWGATE_TOKEN: 'secret' },
  });
  const importExample = (name: string, to = name) =>
    rowgate([
      'import',
      `examples/files/${name}.csv`,
      '--to',
      to,
      '--url',
      url,
      '--token',
      'secret',
    ]);

  for (const name of ['customers', 'categories', 'products'])
    expect((await importExample(name)).code).toBe(0);
  expect((await importExample('customers-with-mistakes', 'customers')).stderr).toContain(
    '2 created, 3 failed',
  );
  expect(await rowgate(['list', '--url', url])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('token'),
  });
});

describeCorpus('public data', () => {
  describeMariaDb('MariaDB', () => {
    it('imports the cities of the world with their accents', async () => {
      const db = await createDatabase('MariaDB', [
        'CREATE TABLE cities (geonameid INT PRIMARY KEY, name VARCHAR(200) NOT NULL, country VARCHAR(99), subcountry VARCHAR(99))',
      ]);
      const result = await rowgate([
        'import',
        corpusPath('open-data/world-cities.csv'),
        '--to',
        'cities',
        '--database',
        db.url,
      ]);
      expect(result.code).toBe(0);
      expect(
        await db.query('SELECT COUNT(*), SUM(LENGTH(name) > CHAR_LENGTH(name)) FROM cities'),
      ).toEqual([['34032', '7064']]);
      expect(await db.column('SELECT name FROM cities WHERE geonameid = 3448439')).toEqual([
        'São Paulo',
      ]);
    });
  });
});
