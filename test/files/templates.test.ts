import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { scratchFile, scratchFolder } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { describeMariaDb } from '../support/databases.js';
import { startRowgate } from '../support/rowgate.js';
import { partOf, seenElsewhere } from './written.js';

const TOWNS = Array.from({ length: 60 }, (_, index) => `Town number ${index}`);
const SCHEMA = [
  'CREATE TABLE teams (id SERIAL_KEY, name VARCHAR(20) NOT NULL UNIQUE)',
  `CREATE TABLE t (id SERIAL_KEY, mail VARCHAR(40) NOT NULL, code VARCHAR(12) NOT NULL, phone VARCHAR(20),
    size VARCHAR(20), town VARCHAR(20), qty INT NOT NULL, price DECIMAL(8,3), born DATE, active BOOLEAN,
    note VARCHAR(3), team_id INT REFERENCES teams (id))`,
];
const FIELDS = [
  { name: 'mail', label: 'E-mail', rules: [{ kind: 'email' }] },
  { name: 'code', rules: [{ kind: 'pattern', pattern: '^(?:KT|XY)-[A-Z]{2}\\d+$' }] },
  { name: 'phone', example: '+49 30 123456', rules: [{ kind: 'phone' }] },
  { name: 'size', rules: [{ kind: 'list', options: ['Small, flat', '=Large'] }] },
  { name: 'town', rules: [{ kind: 'list', options: TOWNS }] },
  { name: 'qty', rules: [{ kind: 'range', min: '10' }] },
  { name: 'price', example: '1.234' },
  { name: 'note', label: '=Note' },
];

async function startEdited() {
  const server = await startRowgate('SQLite', SCHEMA);
  await server.connection.request('editImporter', { importer: 't', settings: { fields: FIELDS } });
  return server;
}

async function template(url, name) {
  const path = join(scratchFolder(), name);
  expect(await rowgate(['template', 't', '--output', path, '--url', url])).toMatchObject({
    code: 0,
  });
  return path;
}

it.each(['t.csv', 't.xlsx'])('writes %s with an example row that imports', async (name) => {
  const { db, url } = await startEdited();
  const path = await template(url, name);
  expect(seenElsewhere(readFileSync(path))[0].join('|')).toBe(
    "E-mail *|Code *|Phone|Size|Town|Qty *|Price|Born|Active|'=Note|Team",
  );
  expect(await rowgate(['import', path, '--to', 't', '--url', url])).toMatchObject({ code: 0 });
  expect(await db.query('SELECT * FROM t')).toEqual([
    [
      '1',
      'ada@example.com',
      'KT-AA111',
      '+49 30 123456',
      'Small, flat',
      TOWNS[0],
      '10',
      '1.234',
      '2024-03-25',
      '1',
      'Exa',
      null,
    ],
  ]);
});

it('gives a workbook drop-downs, hints, formats and a frozen header', async () => {
  const bytes = readFileSync(await template((await startEdited()).url, 't.xlsx'));
  const xml = partOf(bytes, 'xl/worksheets/sheet1.xml');
  expect(
    [...xml.matchAll(/sqref="(\w)2:\w+"><formula1>(.*?)</g)].map((match) => match.slice(1)),
  ).toEqual([
    ['D', "'Rowgate choices'!$A$2:$A$3"],
    ['E', "'Rowgate choices'!$B$2:$B$61"],
    ['I', '&quot;yes,no&quot;'],
  ]);
  expect(xml).toContain('state="frozen"');
  expect(xml).toContain('prompt="Required. Whole number. It must be at least 10."');

  const { Sheets, Workbook } = XLSX.read(bytes, { cellNF: true });
  expect([Sheets.t.C2.z, Sheets.t.H2.t, Sheets.t.H2.w]).toEqual(['@', 'n', '2024-03-25']);
  expect(Sheets['Rowgate choices'].A3).toEqual(expect.objectContaining({ t: 's', v: '=Large' }));
  expect(Workbook.Sheets.map(({ Hidden }) => Hidden)).toEqual([0, 1]);
});

it('refuses an unknown importer, and a format that its name contradicts', async () => {
  const { url } = await startRowgate('SQLite', SCHEMA);
  expect(await rowgate(['template', 'nope', '--url', url])).toMatchObject({ code: 1, stdout: '' });
  const path = join(scratchFolder(), 't.csv');
  expect(
    (await rowgate(['template', 't', '--format', 'xlsx', '--output', path, '--url', url])).code,
  ).toBe(2);
});

describeMariaDb('on MariaDB', () => {
  it('prints a template whose example suits every type', async () => {
    const { url } = await startRowgate('MariaDB', [
      `CREATE TABLE t (id SERIAL_KEY, a ENUM('x','y') NOT NULL, b SET('p','q') NOT NULL, c JSON NOT NULL,
        d TIME NOT NULL, e TIMESTAMP NULL, f DECIMAL(2,2) NOT NULL, g YEAR NOT NULL, h CHAR(1) NOT NULL,
        i FLOAT NOT NULL, j BIGINT UNSIGNED NOT NULL, k DATETIME NOT NULL)`,
    ]);
    const { stdout } = await rowgate(['template', 't', '--url', url]);
    for (const path of [scratchFile('t.csv', stdout), await template(url, 't.xlsx')]) {
      expect(await rowgate(['import', path, '--to', 't', '--url', url, '--json'])).toMatchObject({
        json: { sheets: [{ read: 1, created: 1 }] },
      });
    }
  });
});
