import { readFileSync } from 'node:fs';
import { importFile, previewFile, resumeImport } from '../../libs/client/src/public.js';
import { scratchFile } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import type { Engine } from '../support/databases.js';
import { onEachDatabase } from '../support/databases.js';
import { importPlanned, plannedJob } from '../support/plans.js';
import { csv, startRowgate } from '../support/rowgate.js';
import { workbookBytes } from '../support/workbooks.js';

const TABLE = 'CREATE TABLE t (id SERIAL_KEY, item VARCHAR(40), qty INT, due DATE)';
const REPORT = csv('item,qty', 'Saw,4', 'Axe,11', 'item,qty', 'Awl,2', 'Total,17', '', 'Draft,');
const STOCK = 'Saw 4, Axe 11, Awl 2';

async function open(engine: Engine = 'SQLite', schema = [TABLE]) {
  const { url, db, connection } = await startRowgate(engine, schema);
  const run = (text: string, ...flags: string[]) =>
    rowgate(['import', scratchFile('a.csv', text), '--to', 't', '--url', url, '--json', ...flags]);
  const options = (content: string | Uint8Array) => ({
    url,
    importer: 't',
    file: new Blob([content]),
  });
  const stored = async (columns = 'item, qty') => {
    const rows = await db.query(`SELECT ${columns} FROM t ORDER BY id`);
    return rows.map((row) => row.map(String).join(' ')).join(', ');
  };
  return { url, db, connection, run, options, stored };
}

it('skips and names what is no data, and holds a doubtful row in the file of failed rows', async () => {
  const { run, stored } = await open();
  const failed = scratchFile('failed.csv', '');
  const { code, stderr, json } = await run(REPORT, '--failed-rows', failed);
  expect([code, await stored()]).toEqual([3, STOCK]);
  expect(json.sheets[0]).toMatchObject({ read: 6, created: 3, skipped: 2, failed: 1 });
  expect(stderr).toMatch(
    /Row 4 was skipped. It repeats the header.\n +Row 6 was skipped. It is the total/,
  );
  expect(stderr).toMatch(/8 +It looks like a note .*--keep-doubtful-rows/);

  const again = await run(readFileSync(failed, 'utf8'));
  expect([again.code, await stored()]).toEqual([3, STOCK]);
});

onEachDatabase((engine) => {
  it.each([{}, { dryRun: true }, { background: true }, { atomic: true }])(
    'keeps the rows that a person has kept, in a run of the kind %j',
    async (kind) => {
      const { connection, stored } = await open(engine);
      const edits = { cells: [], replacements: [], leftOut: [], kept: [6, 8] };
      const { sheet } = await importPlanned(connection, REPORT, { ...kind, sheet: { edits } });
      expect(sheet).toMatchObject({
        created: 5,
        remarks: [{ kind: 'header', count: 1, rows: [4] }],
      });
      expect(await stored()).toBe(kind.dryRun ? '' : `${STOCK}, Total 17, Draft null`);
    },
  );

  it('says when two spellings are one key to the database', async () => {
    const collation = engine === 'SQLite' ? 'NOCASE' : 'utf8mb4_general_ci';
    const { options, stored } = await open(engine, [
      `CREATE TABLE t (id SERIAL_KEY, item VARCHAR(40) COLLATE ${collation} UNIQUE, qty INT)`,
    ]);
    const other = engine === 'SQLite' ? 'MüLLER' : 'Muller';
    const text = csv('item,qty', 'Müller,1', 'Vale,2', `${other},3`, 'Vale,4');
    const { remarks } = await importFile({ ...options(text), mode: 'upsert' });
    expect(remarks).toEqual([expect.stringMatching(`^Row 4 met .*"${other}" is "Müller"`)]);
    expect(await stored()).toBe('Müller 3, Vale 4');
  });
});

it('keeps doubtful rows when asked, but no total', async () => {
  const { options, stored } = await open();
  await importFile({ ...options(REPORT), keepDoubtfulRows: true });
  expect(await stored()).toBe(`${STOCK}, Draft null`);
});

it('removes no row for a file that is cut off, even if doubtful rows are kept', async () => {
  const { run, options, stored } = await open('SQLite', [
    TABLE,
    "INSERT INTO t VALUES (1, 'Old', 1, NULL)",
  ]);
  const text = 'item,qty,due\nSaw,4,2024-01-01\nAxe,1';
  const { code, json, stderr } = await run(text, '--mode', 'replace', '--keep-doubtful-rows');
  expect([code, json.guard, await stored()]).toEqual([4, 'lastRow', 'Old 1']);
  expect(stderr).toMatch(/cut off in row 3.*--last-row/);
  const replace = { ...options(text), mode: 'replace' } as const;
  expect(await importFile({ ...replace, dryRun: true })).toMatchObject({ guard: 'lastRow' });
  await importFile({ ...replace, lastRow: 2 });
  expect(await stored()).toBe('Saw 4');
});

it("takes the header that has the importer's fields, and otherwise asks", async () => {
  const { run, options, stored } = await open();
  expect((await run(csv('Stock,North', 'item,qty', 'Saw,4', 'Axe,11'))).code).toBe(0);
  expect(await importFile(options(csv('item,qty', 'text,number', 'Awl,2', 'Bit,5')))).toMatchObject(
    {
      created: 2,
      failed: 1,
    },
  );
  const unclear = csv('Lager,Nord', 'Ding,Zahl', 'Säge,9', 'Axt,12');
  expect((await previewFile(options(unclear))).doubt.answers).toEqual([
    { headerRow: 1 },
    { headerRow: 2 },
  ]);
  const asked = await run(unclear, '--create-table', '--to', 'fresh');
  expect([asked.code, asked.stderr]).toEqual([
    1,
    expect.stringMatching(/--header-row 2 +Row 2: Ding, Zahl/),
  ]);
  await importFile({ ...options(unclear), mapping: { Ding: 'item', Zahl: 'qty' } });
  expect(await stored()).toBe(`${STOCK}, Bit 5, Säge 9, Axt 12`);
});

it('asks about row names for a table that exists', async () => {
  const { run, options, stored } = await open();
  const text = csv('"item","qty"', '"1","Saw",4', '"2","Axe",11');
  await expect(importFile(options(text))).rejects.toMatchObject({ code: 'ambiguous_values' });
  expect((await run(text, '--row-names')).code).toBe(0);
  expect(await importFile({ ...options(text), rowNames: false })).toMatchObject({ failed: 2 });
  expect(await stored()).toBe('Saw 4, Axe 11');
});

it("chooses between a JSON object and its lists by the importer's fields", async () => {
  const { options, stored } = await open();
  const send = (content: object) => importFile(options(JSON.stringify(content)));
  await send({ links: [{ url: 'a' }, { url: 'b' }], data: [{ item: 'Saw', qty: 4 }], total: 1 });
  await send({ item: 'Axe', qty: 11, tags: [{ item: 'steel' }] });
  await expect(send({ item: 'Box', parts: [{ item: 'Lid' }] })).rejects.toThrow(/parts or file/);
  await expect(send({ data: [], qty: 0 })).rejects.toThrow(/empty/);
  expect(await stored()).toBe('Saw 4, Axe 11');
});

it('reads null markers as found or as named', async () => {
  const { run, options, stored } = await open();
  await importFile(options(csv('item,qty', 'NULL,1', '\\N,2')));
  await importFile(options(csv('item,qty', 'NULL,3', 'Saw,NULL')));
  await run(csv('item,qty', '\\N,-9', '?,5'), '--null', '-9', '--null', '?');
  expect(await stored()).toBe('NULL 1, null 2, null 3, Saw null, \\N null, null 5');
});

it("offers serial dates, and counts them from the workbook's own epoch", async () => {
  const { run, options, stored } = await open();
  expect((await run(csv('item,due', 'Saw,45352'))).stderr).toMatch(/--serial-dates/);
  await run(csv('item,due', 'Saw,45352'), '--serial-dates');
  const rows = [
    ['item', 'due'],
    ['Axe', 43890],
  ];
  const book = workbookBytes([{ name: 'S', rows }], { bookType: 'xlsx' }, { date1904: true });
  await importFile({ ...options(book), serialDates: true });
  expect(await stored('item, due')).toBe('Saw 2024-03-01, Axe 2024-03-01');
});

it('refuses to replace a table with failed rows, or to guess at a fixed number', async () => {
  const { options, stored } = await open('SQLite', [
    TABLE,
    "INSERT INTO t VALUES (1, 'Old', 1, NULL)",
  ]);
  const failed = options(csv('Rowgate reason,item,qty', 'Row 2: Wrong,Saw,4'));
  await expect(importFile({ ...failed, mode: 'replace' })).rejects.toThrow(
    /only the rows that failed/,
  );
  const fixed = { ...options(csv('item;due', 'Saw;2024-03-01')), fixed: { qty: '1,250' } };
  await expect(importFile(fixed)).rejects.toThrow('Write 1.25 or 1250.');
  expect(await stored()).toBe('Old 1');
});

it('refuses a header that is mapped twice', async () => {
  const { run } = await open();
  const { code, stderr } = await run(csv('A,B', '1,2'), '--map', 'A=item', '--map', '#1=qty');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/mapped twice: to item and to qty/)]);
});

it('resumes an import that version 1 began under its rules', async () => {
  const { connection, options, stored } = await open();
  const text = csv('item,qty', '="007",4', 'Total,4');
  const reading = { encoding: 'utf-8', delimiter: ',', headerRow: 1 };
  const { id, file, plan } = await plannedJob(connection, text, { sheet: { reading } });
  await connection.request('start', { id, file, plan });
  connection.close();
  await resumeImport({ url: options(text).url, file: options(text).file, id });
  expect(await stored()).toBe('="007" 4, Total 4');
});
