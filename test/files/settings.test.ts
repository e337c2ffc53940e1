import { settingsOf } from '#client';
import { scratchFile } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { csv, startRowgate } from '../support/rowgate.js';

const SCHEMA = [
  'CREATE TABLE t (id SERIAL_KEY, name TEXT, plan TEXT, day DATE, note TEXT, shop TEXT)',
];

const PLAN = {
  sheets: [
    {
      name: 'march.csv',
      importer: 't',
      reading: {
        encoding: 'windows-1252',
        delimiter: ';',
        headerRow: 1,
        lastRow: 2,
        fillDown: [2],
      },
      columns: [
        { header: 'x', field: 'name' },
        { header: 'x' },
        { header: 'Tier', field: 'plan', values: [['Gold', 'pro']] },
        { header: '', field: 'note' },
        { header: 'When', field: 'day', conventions: { dateOrder: 'dmy' } },
        { header: 'shop' },
      ],
      fixed: [{ field: 'shop', value: 'North' }],
      edits: { cells: [[2, 0, 'edited']], leftOut: [3], replacements: [[2, 'Glod', 'Gold']] },
    },
  ],
};

async function importWith(...options) {
  const { db, url } = await startRowgate('SQLite', SCHEMA);
  const next = csv('x;x;Tier;;When;shop', 'Jörg;no;Glod;a;04/03/2024;S', 'Ada;no;;b;05/03/2024;S');
  const settings = scratchFile('s.json', JSON.stringify(settingsOf(PLAN)));
  const result = await rowgate([
    'import',
    scratchFile('april.csv', next),
    '--settings',
    settings,
    ...options,
    '--url',
    url,
  ]);
  return { ...result, rows: await db.query('SELECT name, plan, note, day, shop FROM t') };
}

it("applies an import's settings to the next file, without what belonged to its rows", async () => {
  expect((await importWith()).rows).toEqual([
    ['Jörg', 'pro', 'a', '2024-03-04', 'North'],
    ['Ada', 'pro', 'b', '2024-03-05', 'North'],
  ]);
});

it('lets flags win over the settings', async () => {
  const { rows } = await importWith('--set', 'plan=free', '--map', 'shop=shop');
  expect(rows[0]).toEqual(['Jörg', 'free', 'a', '2024-03-04', 'S']);
});

it.each([
  ['nope=1', 1, /no field "nope"/],
  ['day=soon', 1, /must be a date/],
  ['shop', 2, /FIELD=VALUE/],
])('refuses --set %s', async (choice, code, message) => {
  expect(await importWith('--set', choice)).toMatchObject({
    code,
    rows: [],
    stderr: expect.stringMatching(message),
  });
});

it('matches no column to a field that is set', async () => {
  const { db, url } = await startRowgate('SQLite', SCHEMA);
  const file = scratchFile('a.csv', csv('name,shop', 'Ada,South'));
  const { stderr } = await rowgate([
    'import',
    file,
    '--to',
    't',
    '--set',
    'Shop=North',
    '--url',
    url,
  ]);
  expect(stderr).toMatch(/Left out: shop/);
  expect(await db.column('SELECT shop FROM t')).toEqual(['North']);
});
