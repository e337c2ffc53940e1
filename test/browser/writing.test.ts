import { followImport } from '#client';
import {
  chooseFile,
  click,
  describeBrowser,
  figure,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFile } from '../support/cleanup.js';
import { startServeCommand } from '../support/command.js';
import { createDatabase } from '../support/databases.js';
import { connect, csv, expectNumbers, NUMBERS_TABLE, numbersCsv } from '../support/rowgate.js';

const STOCK = [
  'CREATE TABLE t (id SERIAL_KEY, sku TEXT NOT NULL UNIQUE, qty INT)',
  "INSERT INTO t VALUES (1, 'A', 1), (2, 'B', 2)",
];

async function open(schema: string[], text: string) {
  const db = await createDatabase('SQLite', schema);
  const { url } = await startServeCommand(['--database', db.url]);
  const page = await openPage(url);
  await chooseFile(page, scratchFile('t.csv', text));
  return { db, url, page, stock: () => db.query('SELECT sku, qty FROM t ORDER BY sku') };
}

describeBrowser('writing in the dashboard', () => {
  it('makes a dry run, imports for real, and undoes it', async () => {
    const { db, page, stock } = await open(STOCK, csv('sku,qty', 'A,5', 'B,2', 'C,3'));
    await page.getByLabel('What to do').selectOption('upsert');
    await click(page, 'Dry run');
    await untilStatus(page, 'Completed');
    await page.getByRole('row', { name: '2 updated A Qty 1 → 5' }).waitFor();
    expect([
      await figure(page, 'Created'),
      await figure(page, 'Updated'),
      await figure(page, 'Unchanged'),
    ]).toEqual([1, 1, 1]);
    expect(await stock()).toEqual([
      ['A', '1'],
      ['B', '2'],
    ]);

    await click(page, 'Import for real');
    await page.getByText('No row failed').waitFor();
    expect(await stock()).toEqual([
      ['A', '5'],
      ['B', '2'],
      ['C', '3'],
    ]);

    await db.query("UPDATE t SET qty = 9 WHERE sku = 'C'");
    await click(page, 'Undo');
    await click(page, 'Undo the import');
    await page.getByRole('row', { name: 'id = 3 It has been edited' }).waitFor();
    await untilStatus(page, 'Undone');
    expect(await stock()).toEqual([
      ['A', '1'],
      ['B', '2'],
      ['C', '9'],
    ]);
  });

  it('asks before it replaces, saying how many rows will go', async () => {
    const { page, stock } = await open(STOCK, csv('sku,qty', 'C,3'));
    await page.getByLabel('What to do').selectOption('replace');
    await click(page, 'Start import');
    await page.getByText('This removes all 2 rows of t').waitFor();
    await click(page, 'Go back');
    expect(await stock()).toHaveLength(2);

    await click(page, 'Start import');
    await click(page, 'Replace the rows');
    await untilStatus(page, 'Completed');
    expect(await stock()).toEqual([['C', '3']]);
  });

  it('empties a table, or replaces rows for good, only once that is ticked', async () => {
    const { page, stock } = await open(
      [...STOCK, "UPDATE t SET qty = CAST(x'e9' AS TEXT) WHERE id = 1"],
      csv('sku,qty'),
    );
    const start = page.getByRole('button', { name: 'Start import' });
    await page.getByLabel('What to do').selectOption('replace');
    await page.getByText('replacing would leave the table empty').waitFor();
    expect(await start.isDisabled()).toBe(true);

    await page.getByLabel('Allow an empty file').check();
    await page.getByText("Undo can't put back 1 row of t").waitFor();
    expect(await start.isDisabled()).toBe(true);

    await page.getByLabel('Go on without undo').check();
    await start.click();
    await click(page, 'Replace the rows');
    await untilStatus(page, 'Completed');
    expect(await stock()).toEqual([]);
  });

  it.each([
    [false, '1'],
    [true, '7'],
  ])('changes a primary key through a matched column only if asked: %s', async (isAsked, id) => {
    const { db, page } = await open(STOCK, csv('ID,sku,qty', '7,A,5'));
    await page.getByLabel('What to do').selectOption('upsert');
    await page.getByLabel('Match rows by').selectOption('["sku"]');
    await page.getByText('Only for new rows').waitFor();
    if (isAsked) await click(page, 'Change theirs too');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect(await db.query("SELECT id, qty FROM t WHERE sku = 'A'")).toEqual([[id, '5']]);
  });

  it('finishes a background import after its tab has closed', async () => {
    const ROWS = 300_000;
    const { db, url, page } = await open([NUMBERS_TABLE], numbersCsv(ROWS));
    await page.getByLabel('How to run').selectOption('background');
    await click(page, 'Start import');
    await page.getByText('You can close this tab.').waitFor();
    const id = page.url().split('/').at(-1)!;
    await page.close();

    expect((await followImport(await connect(url), id)).status).toBe('completed');
    await expectNumbers(db, ROWS);
  });
});
