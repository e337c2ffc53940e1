import { buffer } from 'node:stream/consumers';
import type { Page } from 'playwright-core';
import { writeWorkbook } from '#sheets';
import {
  chooseFile,
  click,
  describeBrowser,
  expectAccessible,
  figure,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFile } from '../support/cleanup.js';
import { startServeCommand } from '../support/command.js';
import { createDatabase, onEachDatabase, type Engine } from '../support/databases.js';
import { startProxy } from '../support/proxy.js';
import { connect, csv, expectNumbers, NUMBERS_TABLE, numbersCsv } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const STOCK = [
  'CREATE TABLE t (id SERIAL_KEY, sku VARCHAR(20) NOT NULL UNIQUE, qty INT)',
  "INSERT INTO t VALUES (1, 'OLD', 1)",
];
const MESSY = csv('sku,qty', 'A,many', 'OLD,2', 'B,many', ',4', '<b>C</b>,5');

async function open(engine: Engine, schema: string[], text: string | Buffer, name = 't.csv') {
  const db = await createDatabase(engine, schema);
  const { url } = await startServeCommand(['--database', db.url]);
  const proxy = await startProxy(url);
  const page = await openPage(proxy.url);
  const path = scratchFile(name, text);
  await chooseFile(page, path);
  const stock = () => db.query('SELECT sku, qty FROM t WHERE id > 1 ORDER BY sku');
  return { db, url, proxy, page, path, stock };
}

const cell = (page: Page, name: string) => page.getByRole('gridcell', { name, exact: true });
const marked = (page: Page) => page.locator('[role=gridcell][aria-invalid=true]').allInnerTexts();
const says = (page: Page, text: string) => page.getByText(text).waitFor();
const pageStores = (page: Page) => page.evaluate('indexedDB.databases()');
const untilPagesGo = (page: Page) =>
  waitFor('the stored pages to go', async () => (await pageStores(page)).length === 0);

async function tabTo(page: Page, name: string) {
  await waitFor(`the focus to reach ${name}`, async () => {
    await page.keyboard.press('Tab');
    const focused = await page.evaluate(
      'document.activeElement.ariaLabel ?? document.activeElement.innerText',
    );
    return focused === name;
  });
}

describeBrowser('the review', () => {
  onEachDatabase((engine) => {
    it('marks problems from the browser and the database, and imports the rows as edited', async () => {
      const { page, url, stock } = await open(engine, STOCK, MESSY);
      await click(page, 'Review the rows');
      await says(page, '4 of 5 rows have a problem');
      await waitFor('four marks', async () => (await marked(page)).length === 4);
      expect(await marked(page)).toEqual(['many', 'OLD', 'many', '']);
      await expectAccessible(page);

      await page.getByRole('button', { name: /must be a whole number/ }).click();
      await click(page, 'Replace many');
      await page.getByRole('combobox', { name: 'Replace with' }).fill('9');
      await expectAccessible(page);
      await click(page, 'Replace');
      await says(page, '2 of 5 rows have a problem');

      await cell(page, '2').click();
      await page.keyboard.press('ArrowLeft');
      await page.keyboard.type('A');
      await page.keyboard.press('Enter');
      // The new value repeats one above, which only the server can tell.
      await waitFor('the repeat to be marked', async () => (await marked(page)).includes('A'));
      await click(page, 'Undo the edit');
      await cell(page, 'OLD').waitFor();
      await cell(page, '4').click();
      await click(page, 'Leave row out');
      await says(page, '1 of 5 rows has a problem');
      expect(await stock()).toEqual([]);

      await click(page, 'Start import');
      await untilStatus(page, 'Completed');
      expect([
        await figure(page, 'Created'),
        await figure(page, 'Skipped'),
        await figure(page, 'Failed'),
      ]).toEqual([3, 1, 1]);
      expect(await stock()).toEqual([
        ['<b>C</b>', '5'],
        ['A', '9'],
        ['B', '9'],
      ]);
      expect((await (await connect(url)).request('list', { offset: 0, limit: 9 })).total).toBe(1);
    });
  });

  it('goes from the columns to the result by keyboard alone', async () => {
    const { page, stock } = await open('SQLite', STOCK, csv('sku,qty', 'A,1', '"B\nb",x'));
    await says(page, '2 rows.');
    await tabTo(page, 'Review the rows');
    await page.keyboard.press('Enter');
    await says(page, 'Checked against the database');
    await tabTo(page, 'Rows under review');
    for (const key of ['ArrowDown', 'F2', '2', 'Tab', '7', 'Enter']) await page.keyboard.press(key);
    await says(page, 'and no problems.');
    await page.keyboard.press('Delete');
    await page.keyboard.press('Control+z');
    await tabTo(page, 'Start import');
    await page.keyboard.press('Enter');
    await untilStatus(page, 'Completed');
    expect(await stock()).toEqual([
      ['A', '1'],
      ['B\nb2', '7'],
    ]);
  });

  it('keeps the cursor on its row when a mended row above it leaves the filter', async () => {
    const { page, stock } = await open('SQLite', STOCK, csv('sku,qty', 'A,x', 'B,y', 'C,z'));
    await click(page, 'Review the rows');
    await page.getByText('With problems 3').click();
    await cell(page, 'z').click();
    await cell(page, 'x').click();
    await page.keyboard.type('1');
    // The mended row goes while the button is down.
    await cell(page, 'y').hover();
    await page.mouse.down();
    await cell(page, 'A').waitFor({ state: 'detached' });
    await page.mouse.up();
    await page.keyboard.type('2');
    await page.keyboard.press('Enter');
    await says(page, '1 of 3 rows has a problem');
    await click(page, 'Back to the columns');
    await says(page, 'Your edits from the review still apply');
    await click(page, 'Review the rows');
    await click(page, 'Undo the edit');
    await says(page, '2 of 3 rows have a problem');
    await click(page, 'Redo the edit');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect(await stock()).toEqual([
      ['A', '1'],
      ['B', '2'],
    ]);
  });

  it('types into no other row after a Tab that mends a row under a filter', async () => {
    const { page, stock } = await open('SQLite', STOCK, csv('sku,qty', ',1', ',2'));
    await click(page, 'Review the rows');
    await page.getByText('With problems 2').click();
    await cell(page, '1').click();
    for (const key of ['ArrowLeft', 'A', 'Tab']) await page.keyboard.press(key);
    await cell(page, '1').waitFor({ state: 'detached' });
    for (const key of ['9', 'ArrowLeft', 'B', 'Enter']) await page.keyboard.press(key);
    await says(page, 'and no problems');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect(await stock()).toEqual([
      ['A', '1'],
      ['B', '2'],
    ]);
  });

  it("edits a workbook's number with the decimal mark of its column", async () => {
    const columns = ['sku', 'qty'].map((header) => ({ header, format: 'general' }));
    const rows = [
      ['A', 1.23],
      ['B', '2,5'],
    ];
    const workbook = await buffer(writeWorkbook([{ name: 't', columns, pages: [rows] }]));
    const schema = ['CREATE TABLE t (id SERIAL_KEY, sku TEXT, qty DOUBLE)'];
    const { page, db } = await open('SQLite', schema, workbook, 't.xlsx');
    await click(page, 'Review the rows');
    await cell(page, 'A').waitFor();
    for (const key of ['ArrowRight', 'F2']) await page.getByRole('grid').press(key);
    await page.keyboard.type('4');
    await page.keyboard.press('Enter');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect((await db.column('SELECT qty FROM t ORDER BY sku')).map(Number)).toEqual([1.234, 2.5]);
  });

  it('reaches the last of many rows, and keeps its edits through a reload mid-import', async () => {
    const ROWS = 300_000;
    const text = numbersCsv(ROWS).replace(`\n${ROWS},`, '\nlast,');
    const { db, page, path, proxy } = await open('SQLite', [NUMBERS_TABLE], text);
    await click(page, 'Review the rows');
    await says(page, '1 of 300,000 rows has a problem');
    await page.getByRole('grid').press('Control+ArrowDown');
    await cell(page, 'last').waitFor();
    await page.keyboard.type(String(ROWS));
    await page.keyboard.press('Enter');
    await says(page, 'and no problems');
    expect(await page.getByRole('row').count()).toBeLessThan(40);

    const held = proxy.holdAfter(1_000_000);
    await click(page, 'Start import');
    await held;
    await untilStatus(page, 'Importing');
    await untilPagesGo(page);
    page.on('dialog', (dialog) => dialog.accept());
    await page.getByRole('link', { name: 'New import' }).click();
    await page.reload();
    proxy.cut();
    await chooseFile(page, path);
    await untilStatus(page, 'Completed');
    await expectNumbers(db, ROWS);
  }, 120_000);

  it('takes its rows off the disk when it is left, though the server does not answer', async () => {
    const rows = Array.from({ length: 200 }, (_, index) => `${index},${'x'.repeat(30_000)}`);
    const schema = ['CREATE TABLE t (id SERIAL_KEY, sku TEXT, note TEXT)'];
    const { page, proxy } = await open('SQLite', schema, csv('sku,note', ...rows));
    await says(page, '200 rows.');
    const held = proxy.holdAfter(20_000);
    await click(page, 'Review the rows');
    await held;
    expect(await pageStores(page)).toHaveLength(1);
    await click(page, 'Back to the columns');
    await untilPagesGo(page);
  });

  it('fixes and retries failed rows, once', async () => {
    const { page, stock } = await open('SQLite', STOCK, MESSY);
    await click(page, 'Start import');
    await page.getByRole('link', { name: 'Fix and retry' }).click();
    const address = page.url();
    await says(page, '4 of 4 rows have a problem');
    await cell(page, 'OLD').click();
    await page.keyboard.type('NEW');
    await page.keyboard.press('Enter');
    await says(page, '3 of 4 rows have a problem');
    await page.getByRole('link', { name: 'Back to the result' }).click();
    await click(page, 'Stay');
    await click(page, 'Retry the rows');

    await untilStatus(page, 'Completed');
    expect([await figure(page, 'Created'), await figure(page, 'Failed')]).toEqual([1, 3]);
    expect(await stock()).toEqual([
      ['<b>C</b>', '5'],
      ['NEW', '2'],
    ]);
    await page.goto(address);
    await page.waitForURL(address.replace('/fix', ''));
  });
});
