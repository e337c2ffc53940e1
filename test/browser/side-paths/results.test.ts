import type { Page } from 'playwright-core';
import {
  chooseFile,
  click,
  describeBrowser,
  figure,
  openPage,
  untilStatus,
} from '../../support/browser.js';
import { scratchFile } from '../../support/cleanup.js';
import { download, follow, pickFromMenu, serveDashboard } from '../../support/dashboard.js';
import { startProxy } from '../../support/proxy.js';
import { csv, NUMBERS_TABLE, numbersCsv } from '../../support/rowgate.js';
import { waitFor } from '../../support/wait.js';

/** No key but the id, so that nothing in the table would stop a row from going in twice. */
const NOTES = 'CREATE TABLE t (id SERIAL_KEY, name TEXT, n INT)';
const PEOPLE =
  'CREATE TABLE t (id SERIAL_KEY, email VARCHAR(40) UNIQUE, badge VARCHAR(9) UNIQUE, n INT)';
/** Nothing listens there. */
const CLOSED_PORT = 1;

const says = (page: Page, text: string) => page.getByText(text).waitFor();
const cell = (page: Page, name: string) => page.getByRole('gridcell', { name, exact: true });

async function correct(page: Page, from: string, to: string) {
  await cell(page, from).dblclick();
  await page.getByRole('grid').getByRole('textbox').fill(to);
  await page.keyboard.press('Enter');
  await cell(page, from).waitFor({ state: 'detached' });
}

async function retry(page: Page) {
  await click(page, 'Retry the rows');
  await untilStatus(page, 'Completed');
}

async function downloadCsv(page: Page) {
  return (await download(page, () => pickFromMenu(page, 'Download', 'CSV file'))).bytes.toString();
}

/** Starts a long import, and cuts the line once its speed shows. */
async function cutMidImport() {
  const { url, db, connection } = await serveDashboard([NUMBERS_TABLE]);
  const proxy = await startProxy(url);
  const page = await openPage(proxy.url);
  await chooseFile(page, scratchFile('numbers.csv', numbersCsv(100_000)));
  const held = proxy.holdAfter(300_000);
  await click(page, 'Start import');
  await held;
  await waitFor('a speed to show', () => figure(page, 'Rows a second'));
  proxy.redirect(CLOSED_PORT);
  proxy.cut();
  await says(page, 'Connection lost');
  await waitFor('the server to notice', async () => {
    const { imports } = await connection.request('list', { offset: 0, limit: 1 });
    return imports[0].status === 'interrupted';
  });
  return {
    page,
    restore: () => proxy.redirect(Number(new URL(url).port)),
    countRows: async () => Number((await db.column('SELECT COUNT(*) FROM t'))[0]),
  };
}

describeBrowser('a retry', () => {
  it('keeps the rows that it left out for later, and stores none twice', async () => {
    const { url, db, importFile } = await serveDashboard([NOTES]);
    const { id } = await importFile('a.csv', csv('name,n', 'a,one', 'b,two', 'c,three', 'd,four'));
    const page = await openPage(`${url}#/imports/${id}/fix`);
    await correct(page, 'one', '1');
    await correct(page, 'three', '3');
    for (const [text, left] of [
      ['two', '1 of 4'],
      ['four', undefined],
    ] as const) {
      await cell(page, text).click();
      await click(page, 'Leave row out');
      if (left) await says(page, left);
    }
    await retry(page);
    await says(page, 'With 2 rows that failed earlier');
    const file = await downloadCsv(page);
    expect(file.match(/\w,\w+(?=\r)/g)?.slice(1)).toEqual(['b,two', 'd,four']);

    await follow(page, 'an earlier import');
    await says(page, 'As they failed here');
    expect(await downloadCsv(page)).toBe(file);

    await follow(page, 'a later import');
    await follow(page, 'Fix and retry');
    await says(page, '2 of 2 rows have a problem');
    await correct(page, 'two', '2');
    await correct(page, 'four', '4');
    await retry(page);
    expect(await db.column('SELECT name || n FROM t ORDER BY n')).toEqual(['a1', 'b2', 'c3', 'd4']);
  });

  it('warns once the file of failed rows has been imported, unless that was undone', async () => {
    const { url, importFile } = await serveDashboard([NOTES]);
    const { id } = await importFile('a.csv', csv('name,n', 'a,1', 'b,two'));
    const page = await openPage(`${url}#/imports/${id}`);
    const corrected = (await downloadCsv(page)).replace('b,two', 'b,2');
    await follow(page, 'Import another file');
    await chooseFile(page, scratchFile('corrected.csv', corrected));
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    const later = page.url();
    await page.goto(`${url}#/imports/${id}/fix`);
    const warning = page.getByText('corrected.csv, has since been imported');
    await warning.waitFor();

    await page.goto(later);
    await click(page, 'Undo');
    await click(page, 'Undo the import');
    await untilStatus(page, 'Undone');
    await page.goto(`${url}#/imports/${id}/fix`);
    await says(page, 'Checked against the database');
    expect(await warning.count()).toBe(0);
  });
});

describeBrowser('a cut connection', () => {
  it('shows no speed, and has Cancel send no further row', async () => {
    const { page, restore, countRows } = await cutMidImport();
    const stored = await countRows();
    for (const label of ['Rows a second', 'Time left'])
      expect(await page.locator(`dt:text-is("${label}") ~ dd`).innerText()).toBe('…');

    await click(page, 'Cancel import');
    await click(page, 'Keep them');
    await says(page, 'cancelled as soon as the server can be reached');
    restore();
    await untilStatus(page, 'Cancelled');
    expect([await countRows(), await figure(page, 'Created')]).toEqual([stored, stored]);
    await page.getByText('Connection lost').waitFor({ state: 'detached' });
    expect(await page.getByText("Can't reach").count()).toBe(0);
  });

  it('lets Cancel take the rows back', async () => {
    const { page, restore, countRows } = await cutMidImport();
    await click(page, 'Cancel import');
    await click(page, 'Undo them');
    await says(page, 'cancelled as soon as the server can be reached');
    restore();
    await untilStatus(page, 'Undone');
    expect(await countRows()).toBe(0);
  });

  it('leaves no complaint behind once it is back', async () => {
    const { url, importFile } = await serveDashboard([NOTES]);
    const { id } = await importFile('a.csv', csv('name', 'a'));
    const proxy = await startProxy(url);
    const page = await openPage(`${proxy.url}#/imports/${id}`);
    await click(page, 'Undo');
    proxy.redirect(CLOSED_PORT);
    proxy.cut();
    await click(page, 'Undo the import');
    await says(page, "Can't reach");
    proxy.redirect(Number(new URL(url).port));
    await page.getByText("Can't reach").waitFor({ state: 'detached' });
  });
});

describeBrowser('a file of failed rows', () => {
  it('is imported with the mode and key that they failed under', async () => {
    const { url, db, importFile } = await serveDashboard([
      PEOPLE,
      "INSERT INTO t VALUES (1, 'a@x.io', 'A', 1)",
    ]);
    const rows = csv('email,badge,n', 'new@x.io,A,many');
    const { id } = await importFile('a.csv', rows, { mode: 'update', key: ['badge'] });
    const page = await openPage(`${url}#/imports/${id}`);
    const corrected = (await downloadCsv(page)).replace('many', '2');

    await follow(page, 'Import another file');
    await chooseFile(page, scratchFile('failed.csv', corrected));
    expect(await page.getByLabel('Match rows by').inputValue()).toBe('["badge"]');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect(await db.query('SELECT email, n FROM t')).toEqual([['new@x.io', '2']]);
  });

  it('says that it lacks the good rows of an import that was rolled back', async () => {
    const { url, importFile } = await serveDashboard([NOTES]);
    const { id } = await importFile('a.csv', csv('name,n', 'a,1', 'b,x'), { atomic: true });
    const page = await openPage(`${url}#/imports/${id}`);
    await says(page, 'neither in the table nor in the download');
    expect(await downloadCsv(page)).toContain('the good rows are not in this file');
  });
});

describeBrowser('the undo of a retried import', () => {
  async function openUndo() {
    const { url, db, importFile } = await serveDashboard([PEOPLE]);
    const { id } = await importFile('a.csv', csv('email,n', 'a@x.io,1', 'b@x.io,x', 'c@x.io,3'));
    await importFile('a.csv', csv('email,n', 'b@x.io,2'), {}, { retryOf: id });
    const page = await openPage(`${url}#/imports/${id}`);
    await click(page, 'Undo');
    await says(page, 'What the retry imported stays');
    return { page, db, emails: () => db.column('SELECT email FROM t ORDER BY email') };
  }

  it("says that the retry's rows stay, and names a spared row as the file did", async () => {
    const { page, db, emails } = await openUndo();
    await db.query("UPDATE t SET n = 9 WHERE email = 'c@x.io'");
    await click(page, 'Undo only this one');
    await says(page, 'The rows of its retry are still in the table');
    await says(page, 'email = c@x.io');
    expect(await emails()).toEqual(['b@x.io', 'c@x.io']);
  });

  it('takes the retry back too, if asked', async () => {
    const { page, emails } = await openUndo();
    await click(page, 'Undo its retry too');
    await untilStatus(page, 'Undone');
    expect(await emails()).toEqual([]);
  });
});

describeBrowser('a toast', () => {
  it('covers no button of the result at 1280 by 800', async () => {
    const { url, holdFile } = await serveDashboard([NOTES]);
    const held = await holdFile('a.csv', csv('name,n', 'a,1', 'b,x'));
    const page = await openPage(`${url}#/imports/${held.id}`);
    await page.setViewportSize({ width: 1280, height: 800 });
    await untilStatus(page, 'Importing');
    await held.finish();
    const toast = page.getByRole('status').filter({ has: page.getByLabel('Close the notice') });
    await toast.hover();

    const { x, width } = await toast.boundingBox();
    for (const button of [
      page.getByRole('link', { name: 'Fix and retry' }),
      page.getByRole('button', { name: 'Download' }),
    ])
      expect((await button.boundingBox()).x).toBeGreaterThan(x + width);
  });
});
