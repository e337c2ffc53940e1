import { gzipSync } from 'node:zlib';
import { scratchFile } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { createDatabase, onEachDatabase } from '../support/databases.js';
import { csv, expectNumbers, NUMBERS_TABLE, numbersCsv, startRowgate } from '../support/rowgate.js';
import { xlsxBytes } from '../support/workbooks.js';

const DATES_TABLE = 'CREATE TABLE t (id SERIAL_KEY, name TEXT, due DATE, paid DATE)';

const workbook = () =>
  scratchFile(
    'book.xlsx',
    xlsxBytes([
      {
        name: 'Old',
        hidden: true,
        rows: [
          ['n', 'note'],
          [9, 'old'],
        ],
      },
      { name: 'Cover', rows: [] },
      {
        name: 'First',
        rows: [
          ['n', 'note'],
          [1, 'a'],
        ],
      },
      {
        name: 'A=B',
        rows: [
          ['n', 'note'],
          [2, 'b'],
        ],
      },
    ]),
  );

it('previews a file without a database, as a table or as JSON', async () => {
  const path = scratchFile('a.csv', csv('Title', '', 'name;city', 'Ada;', 'Bo;Rome', 'Cy;Bern'));
  expect((await rowgate(['preview', path])).stdout).toMatch(
    /semicolons, header in row 3\nRow +name +city\n4 +Ada\n/,
  );
  expect((await rowgate(['preview', path, '--json', '--rows', '2'])).json.sheets).toMatchObject([
    {
      name: 'a.csv',
      hidden: false,
      headerRow: 3,
      header: ['name', 'city'],
      rows: [
        ['Ada', null],
        ['Bo', 'Rome'],
      ],
    },
  ]);
  const all = await rowgate(['preview', '-', '--json', '--rows', 'all'], {
    input: numbersCsv(30_000),
  });
  expect(all.json.sheets[0].rows).toHaveLength(30_000);
});

it('previews the mapping to an importer', async () => {
  const { url } = await startRowgate('SQLite', [NUMBERS_TABLE]);
  const { json } = await rowgate([
    'preview',
    scratchFile('a.csv', csv('N,Other', '1,2')),
    '--to',
    't',
    '--url',
    url,
    '--json',
  ]);
  expect(json.sheets[0].mapping).toEqual({ n: 'N' });
});

it('takes the first visible sheet with data, or the sheets that are named', async () => {
  const { db, url } = await startRowgate('SQLite', [NUMBERS_TABLE]);
  const first = await rowgate(['import', workbook(), '--to', 't', '--url', url]);
  expect(first.stderr).toContain('not imported: Old (hidden), Cover, A=B');
  const named = await rowgate([
    'import',
    workbook(),
    '--sheet',
    'A=B=t',
    '--sheet',
    'old=t',
    '--url',
    url,
    '--json',
  ]);
  expect(named.json.sheets.map(({ name }) => name)).toEqual(['A=B', 'Old']);
  expect(await db.column('SELECT n FROM t ORDER BY id')).toEqual(['1', '2', '9']);
});

it('reads standard input, and writes nothing of a file that is cut short', async () => {
  const { db, url } = await startRowgate('SQLite', [NUMBERS_TABLE]);
  const packed = gzipSync(numbersCsv(50_000));
  const args = ['import', '-', '--to', 't', '--url', url];
  expect((await rowgate(args, { input: packed.subarray(0, -2000) })).code).toBe(1);
  expect((await rowgate(args, { input: packed })).code).toBe(0);
  await expectNumbers(db, 50_000);
});

it('lets the last row settle the encoding and the date order', async () => {
  const { db, url } = await startRowgate('SQLite', [DATES_TABLE]);
  const text = csv('name,due', ...Array(80_000).fill('Ada,04/03/2024'), 'Jörg,25/03/2024');
  const { stderr } = await rowgate([
    'import',
    scratchFile('a.csv', Buffer.from(text, 'latin1')),
    '--to',
    't',
    '--url',
    url,
  ]);
  expect(stderr).toContain('windows-1252');
  expect(await db.query('SELECT DISTINCT name, due FROM t ORDER BY name')).toEqual([
    ['Ada', '2024-03-04'],
    ['Jörg', '2024-03-25'],
  ]);
});

it('stops at a doubt, which a settings file can settle for each column', async () => {
  const { db, url } = await startRowgate('SQLite', [DATES_TABLE]);
  const args = [
    'import',
    scratchFile('a.csv', csv('due,Settled', '04/03/2024,04/03/2024')),
    '--url',
    url,
  ];
  expect(await rowgate([...args, '--to', 't'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/--date-order dmy +reads it as 4 March 2024/),
  });

  const columns = [
    { header: 'due', dateOrder: 'dmy' },
    { header: '#2', field: 'paid', dateOrder: 'mdy' },
  ];
  const withSettings = (settings: object) =>
    rowgate([...args, '--settings', scratchFile('s.json', JSON.stringify(settings))]);
  expect((await withSettings({ sheets: [{ importer: 't', colums: columns }] })).code).toBe(2);
  expect((await withSettings({ sheets: [{ importer: 't', columns }] })).code).toBe(0);
  expect(await db.query('SELECT due, paid FROM t')).toEqual([['2024-03-04', '2024-04-03']]);
});

onEachDatabase((engine) => {
  it('makes a table whose types fit every row, and never replaces one', async () => {
    const db = await createDatabase(engine, []);
    const early = Array.from({ length: 3000 }, (_, index) => `${index},10115,1,2024-03-25,yes,x`);
    const path = scratchFile(
      'a.csv',
      csv(
        'ID,Zip,Größe (cm),When,Select,Note',
        ...early,
        `9007199254740993,00731,2.75,2024-03-26,no,${'é'.repeat(300)}`,
      ),
    );
    const args = [
      'import',
      path,
      '--to',
      'fresh',
      '--create-table',
      '--key',
      'ID',
      '--database',
      db.url,
    ];

    expect((await rowgate(args)).code).toBe(0);
    expect(
      await db.query(
        'SELECT id, zip, grosse_cm, `when`, `select`, note FROM fresh WHERE row_id = 3001',
      ),
    ).toEqual([['9007199254740993', '00731', '2.75', '2024-03-26', '0', 'é'.repeat(300)]]);
    expect(await rowgate(args)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('exists already'),
    });
  });

  it('refuses a new table that is not allowed or not safely named', async () => {
    const { connection } = await startRowgate(engine, [], { tables: ['t', 'rowgate_t'] });
    const create = (name: string, column = 'a') =>
      connection.request('createTable', {
        name,
        columns: [{ name: column, type: { kind: 'text' } }],
        key: [],
      });
    await expect(create('other')).rejects.toThrow('not among the tables');
    await expect(create('rowgate_t')).rejects.toThrow("Rowgate's own");
    await expect(create('t', 'a INT); --')).rejects.toThrow("can't be a name");
  });
});
