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
