import { writeFileSync } from 'node:fs';
import { chooseFile, choose, click, figure, untilStatus } from '../../support/browser.js';
import { scratchFile } from '../../support/cleanup.js';
import { BACKEND_TOKEN, customersCsv, serveCustomers } from '../../support/customers.js';
import { follow, pickFromMenu, serveDashboard } from '../../support/dashboard.js';
import {
  chooseFileInFrame,
  describeFirefox,
  downloaded,
  openInFirefox,
} from '../../support/firefox.js';
import { csv, expectNumbers, NUMBERS_TABLE, numbersCsv } from '../../support/rowgate.js';
import { launchWith, says, serveExample, untilClosed, widgetFrame } from '../../support/widget.js';
import { xlsxBytes } from '../../support/workbooks.js';

const BLOCK_ALL_SITE_DATA = { 'network.cookie.cookieBehavior': 2 };

describeFirefox('the dashboard in Firefox', () => {
  it('maps, reviews, imports, downloads, retries and undoes', async () => {
    const { db, url } = await serveDashboard([NUMBERS_TABLE, 'CREATE TABLE other (a INT)']);
    const page = await openInFirefox(url);
    const text = csv('Amount;Note', '1;Renée', 'two;b', 'three;c');
    await chooseFile(page, scratchFile('a.csv', Buffer.from(text, 'latin1')));
    await choose(page, 'Import into', 't');
    await choose(page, 'Field for Amount', 'N');
    await click(page, 'Review the rows');
    await page.getByRole('gridcell', { name: 'two', exact: true }).click();
    await page.keyboard.type('20');
    await page.keyboard.press('Enter');
    await says(page, '1 of 3 rows has a problem');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect([await figure(page, 'Created'), await figure(page, 'Failed')]).toEqual([2, 1]);

    await pickFromMenu(page, 'Download', 'CSV');
    expect(String(await downloaded('a-failed-rows.csv'))).toContain('three');
    await follow(page, 'Fix and retry');
    await page.getByRole('gridcell', { name: 'three', exact: true }).click();
    // This opens it, with the caret at its end. Over BiDi, Playwright can't make a double click.
    await page.keyboard.press('Enter');
    await page.keyboard.type('!');
    expect(await page.getByRole('grid').getByRole('textbox').inputValue()).toBe('three!');
    await page.keyboard.press('Control+a');
    await page.keyboard.type('30');
    await page.keyboard.press('Enter');
    await click(page, 'Retry the rows');
    await untilStatus(page, 'Completed');
    const stored = () => db.query('SELECT n, note FROM t ORDER BY id');
    expect(await stored()).toEqual([
      ['1', 'Renée'],
      ['20', 'b'],
      ['30', 'c'],
    ]);

    await click(page, 'Undo');
    await click(page, 'Undo the import');
    await untilStatus(page, 'Undone');
    expect(await stored()).toHaveLength(2);
  });

  it('reads a workbook, and writes one', async () => {
    const { db, url } = await serveDashboard([NUMBERS_TABLE]);
    const page = await openInFirefox(url);
    const rows = [
      ['n', 'note'],
      [1, 'Zoë'],
      ['two', 'b'],
    ];
    await chooseFile(page, scratchFile('t.xlsx', xlsxBytes([{ name: 't', rows }])));
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect(await db.query('SELECT n, note FROM t')).toEqual([['1', 'Zoë']]);

    await pickFromMenu(page, 'Download', 'Excel');
    const failed = await downloaded('t-failed-rows.xlsx');
    await follow(page, 'Import another file');
    await chooseFile(page, scratchFile('t.xlsx', failed));
    await click(page, 'Review the rows');
    await page.getByRole('gridcell', { name: 'two', exact: true }).waitFor();
  });

  it('reviews and imports a file whose rows do not fit in memory', async () => {
    const { db, url } = await serveDashboard([NUMBERS_TABLE]);
    const page = await openInFirefox(url);
    await chooseFile(page, scratchFile('t.csv', numbersCsv(150_000)));
    await click(page, 'Review the rows');
    await says(page, '150,000 rows, and no problems');
    expect(await page.evaluate('indexedDB.databases().then(({ length }) => length)')).toBe(1);
    await page.getByRole('gridcell', { name: 'row 2', exact: true }).click();
    await page.keyboard.press('Control+End');
    await page.getByRole('gridcell', { name: 'row 150000' }).waitFor();
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    await expectNumbers(db, 150_000);
  });

  it('signs in and imports with site data blocked', async () => {
    const { url, count } = await serveCustomers();
    const page = await openInFirefox(url, BLOCK_ALL_SITE_DATA);
    await expect(page.evaluate('localStorage.length')).rejects.toThrow('insecure');
    await page.getByLabel('Access token').pressSequentially(BACKEND_TOKEN);
    await click(page, 'Sign in');
    await chooseFile(page, scratchFile('customers.csv', customersCsv(2)));
    await click(page, 'Review the rows');
    await says(page, '2 rows, and no problems.');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect(await count()).toBe(2);
  });
});

describeFirefox('the widget in Firefox', () => {
  it.each([
    ['allowed', {}],
    ['blocked', BLOCK_ALL_SITE_DATA],
  ])('imports from another site, with site data %s', async (_, preferences) => {
    const { site, db } = await serveExample();
    const page = await openInFirefox(site, preferences);
    await click(page, 'Import customers');
    const frame = await widgetFrame(page);
    await chooseFileInFrame(frame, scratchFile('people.csv', customersCsv(2, { 1: 'Nobody' })));
    await click(frame, 'Review the rows');
    await says(frame, '1 of 2 rows has a problem');
    await frame.getByRole('gridcell', { name: 'Nobody' }).click();
    await page.keyboard.type('Bo');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Escape');
    await click(frame, 'Keep editing');
    await click(frame, 'Start import');
    await says(page, 'completed: 2 added, 0 failed');
    const stored = await db.query('SELECT firstName FROM customers ORDER BY id');
    expect(stored).toEqual([['Ada'], ['Bo']]);
    await click(frame, 'Done');
    await untilClosed(page);
    expect(await page.evaluate('document.activeElement.id')).toBe('import');
  });

  it('hands rows to the page, but none from a file that has changed since its check', async () => {
    const page = await openInFirefox((await serveExample()).site);
    await page.evaluate('window.sizes = []');
    await launchWith(page, "onRows({ length }) { if (sizes.push(length) === 2) throw 'Busy.'; }");
    const frame = await widgetFrame(page);
    const path = scratchFile('people.csv', customersCsv(1500));
    await chooseFileInFrame(frame, path);
    await click(frame, 'Review the rows');
    await click(frame, 'Start import');
    await says(page, 'failed: 1000 added');

    writeFileSync(path, customersCsv(1500).replace('c1400@', 'c1400#'));
    await click(frame, 'Try again');
    await says(frame, 'The file has changed');
    expect(await page.evaluate('sizes')).toEqual([1000, 500]);
  });

  it('says why it can not be opened', async () => {
    const { site } = await serveExample({ isAllowed: false });
    const page = await openInFirefox(site);
    // Firefox reports the refused frame as an error of the page.
    page.removeAllListeners('pageerror');
    await click(page, 'Import customers');
    await says(page, `Pages from ${site} may not use Rowgate`);
  });
});
