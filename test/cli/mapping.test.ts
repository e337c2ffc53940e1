import { scratchFile } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { csv, startRowgate } from '../support/rowgate.js';

const TABLES = [
  'CREATE TABLE teams (id INTEGER PRIMARY KEY, name VARCHAR(20) UNIQUE)',
  "INSERT INTO teams VALUES (1, 'Sales')",
  `CREATE TABLE people (id INTEGER PRIMARY KEY, email TEXT, phone TEXT, postal_code TEXT,
     active BOOLEAN, team_id INTEGER REFERENCES teams (id))`,
];

async function start() {
  const { url, db } = await startRowgate('SQLite', TABLES);
  const run = (command: string, lines: string[], ...args: string[]) =>
    rowgate([
      command,
      scratchFile('rows.csv', csv(...lines)),
      '--to',
      'people',
      '--url',
      url,
      ...args,
    ]);
  const mapping = async (lines: string[], ...args: string[]) =>
    (await run('preview', lines, '--json', ...args)).json.sheets[0].mapping;
  return { db, run, mapping };
}

it('explains its matches, and gives what it left out as options to paste', async () => {
  const { run } = await start();
  const { code, stderr } = await run('import', [
    "Email,PLZ,Billing Phone,Shipping Phone,Boss's Zip",
    'a@example.com,01067,030 123456,030 123457,x',
  ]);

  expect(code).toBe(0);
  expect(stderr).toContain(
    [
      '  Columns: Email → email',
      '  PLZ → postal_code: "PLZ" is German for postal code',
      "  Left out: Billing Phone, Shipping Phone, Boss's Zip",
      '  Not sure enough to apply:',
      "    --map 'Billing Phone=phone'",
    ].join('\n'),
  );
  const hinted = await run('preview', ["Boss's Zip", '01067']);
  expect(hinted.stdout).toContain(String.raw`--map 'Boss'\''s Zip=postal_code'`);
});

it('remembers a field chosen by header, and no other choice', async () => {
  const { run, mapping } = await start();
  const lines = ['Alpha,Beta,Tel', 'x,y,030 123456'];
  await run('import', lines, '--map', 'Alpha=email', '--map', '#2=postal_code', '--map', 'Tel=');

  expect(await mapping(lines)).toEqual({ email: 'Alpha', phone: 'Tel' });
  expect((await run('import', lines)).stderr).toContain('Alpha → email: Confirmed before');
  expect(await mapping(lines, '--map', 'Beta=email')).toEqual({ email: 'Beta', phone: 'Tel' });
});

it('never guesses which field --map names', async () => {
  const { run } = await start();
  const { code, stderr } = await run('import', ['A', 'x'], '--map', 'A=telephone');
  expect(code).toBe(1);
  expect(stderr).toContain('telephone');
});

it('applies remembered values while they lead from an unknown value to a known one', async () => {
  const { db, run } = await start();
  const lines = ['team,active', 'Vertrieb,sure'];
  const columns = [
    { header: 'team', values: { Vertrieb: 'Sales' } },
    { header: 'active', values: { sure: 'yes', no: 'yes' } },
  ];
  const settings = scratchFile('settings.json', JSON.stringify({ sheets: [{ columns }] }));
  await run('import', lines, '--settings', settings);

  const again = await run('import', lines);
  expect(again.stderr).toContain('Values of team, as confirmed before: Vertrieb → Sales\n');
  expect(again.stderr).toContain('Values of active, as confirmed before: sure → yes\n');

  await db.query("INSERT INTO teams VALUES (2, 'Vertrieb')");
  await run('import', lines);
  const rows = await db.query('SELECT team_id FROM people ORDER BY id');
  expect(rows.map((row) => Number(Object.values(row)[0]))).toEqual([1, 1, 2]);
});

describe('a new table', () => {
  async function begin(...lines: string[]) {
    const { url, db } = await startRowgate('SQLite', []);
    const file = scratchFile('rows.csv', csv(...lines));
    const load = async (...args: string[]) => {
      const { code, stderr } = await rowgate(['import', file, '--to', 't', '--url', url, ...args]);
      expect(code === 0 || stderr).toBe(true);
    };
    return { db, load };
  }

  it('takes its file again, whatever became of the names', async () => {
    const long = 'How satisfied were you with the speed and friendliness of our delivery in';
    const { db, load } = await begin(
      `id,Name,name,,${long} spring,${long} autumn,Größe,住所`,
      'k7,Ada,ada,x,5,4,170,東京',
    );
    await load('--create-table', '--header-row', '1');
    await load('--header-row', '1');
    const cells = ['k7', 'Ada', 'ada', 'x', '5', '4', '170', '東京'];
    expect(await db.query('SELECT * FROM t')).toEqual([
      ['1', ...cells],
      ['2', ...cells],
    ]);
  });

  it("remembers its columns' new names, and nothing of a dropped table", async () => {
    const { db, load } = await begin('Alpha,Beta,Gamma', 'a,b,c');
    await load('--create-table', '--map', 'Alpha=beta', '--map', '#2=alpha');
    await load();
    expect(await db.query('SELECT DISTINCT beta, alpha, gamma FROM t')).toEqual([['a', 'b', 'c']]);

    await db.query('DROP TABLE t');
    await load('--create-table');
    await load();
    expect(await db.query('SELECT DISTINCT alpha, beta, gamma FROM t')).toEqual([['a', 'b', 'c']]);
  });
});
