import type { Locator, Page } from 'playwright-core';
import {
  choose,
  chooseFile,
  click,
  describeBrowser,
  expectAccessible,
  openPage,
  untilStatus,
} from '../../support/browser.js';
import { scratchFile } from '../../support/cleanup.js';
import { follow, goToSection, serveDashboard } from '../../support/dashboard.js';
import { startProxy } from '../../support/proxy.js';
import { csv } from '../../support/rowgate.js';
import { freePort, waitFor } from '../../support/wait.js';

const STOCK = 'CREATE TABLE t (sku VARCHAR(20) NOT NULL UNIQUE, qty INT, price DECIMAL(9,3))';

async function open(text?: string | Buffer, schema = [STOCK], name = 't.csv') {
  const served = await serveDashboard(schema);
  const proxy = await startProxy(served.url);
  const page = await openPage(proxy.url);
  if (text !== undefined) await chooseFile(page, scratchFile(name, text));
  const stock = () => served.db.query('SELECT * FROM t ORDER BY sku');
  return { ...served, proxy, page, stock };
}

const says = (page: Page, text: string) => page.getByText(text).first().waitFor();
const cell = (page: Page, name: string) => page.getByRole('gridcell', { name, exact: true });
const fieldFor = (page: Page, title: string) =>
  page.getByRole('combobox', { name: `Field for ${title}`, exact: true });

async function editCell(page: Page, from: string, to: string) {
  await cell(page, from).click();
  await page.keyboard.type(to);
  await page.keyboard.press('Enter');
  await cell(page, to).waitFor();
}

async function importAll(page: Page, button = 'Start import') {
  await click(page, button);
  await page.getByText('Dry run', { exact: true }).waitFor({ state: 'detached' });
  await untilStatus(page, 'Completed');
}

async function drop(target: Locator, files: Record<string, string>) {
  const dataTransfer = await target.page().evaluateHandle(`(() => {
    const transfer = new DataTransfer();
    for (const [name, text] of ${JSON.stringify(Object.entries(files))})
      transfer.items.add(new File([text], name));
    return transfer;
  })()`);
  await target.dispatchEvent('drop', { dataTransfer });
}

async function paste(page: Page, text: string, html = '') {
  await page.getByLabel('File to import').waitFor({ state: 'attached' });
  await page.evaluate(`(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', ${JSON.stringify(text)});
    clipboardData.setData('text/html', ${JSON.stringify(html)});
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  })()`);
}

/** Whether the box is as wide as its longest choice needs. */
function fitsItsText(select: Locator): Promise<boolean> {
  return select.evaluate((element) => {
    const free = element.cloneNode(true) as typeof element;
    free.style.cssText = 'position: absolute; width: max-content';
    element.after(free);
    const fits = free.offsetWidth <= element.offsetWidth;
    free.remove();
    return fits;
  });
}

describeBrowser('a draft', () => {
  it('imports for real as it now stands, and explains a dry run that has lost it', async () => {
    const { page, stock } = await open(csv('sku,qty', 'C,3', 'A,many', 'B,2'));
    await click(page, 'Dry run');
    await untilStatus(page, 'Completed');
    const dryRun = page.url();
    expect(await page.getByText('Things have changed').count()).toBe(0);
    await follow(page, 'Change the settings');
    await click(page, 'Review the rows');
    await editCell(page, 'many', '7');
    await cell(page, 'B').click();
    await click(page, 'Leave row out');
    await page.goBack();
    await says(page, 'Things have changed since this dry run');
    await importAll(page, 'Import for real');
    expect(await stock()).toEqual([
      ['A', '7', null],
      ['C', '3', null],
    ]);

    await page.goto(dryRun);
    await page.reload();
    await says(page, 'To import for real, choose the file again');
  });

  it('asks what a fixed number means, and keeps a field that is clicked again', async () => {
    const { page, stock } = await open(csv('sku;qty', 'A;1,00'));
    await choose(page, 'Field for qty', 'Qty');
    await choose(page, 'Add a fixed value', 'Price');
    const price = page.getByRole('textbox', { name: 'Fixed value for Price' });
    await price.fill('2,5');
    await says(page, 'Every row gets 2.5');
    await price.fill('1,250');
    await says(page, 'Say how to read the fixed value for Price.');
    expect(await page.getByRole('button', { name: 'Start import' }).isDisabled()).toBe(true);
    await expectAccessible(page);
    await click(page, '1.25');
    await says(page, 'Every row gets 1.25');
    await importAll(page);
    expect(await stock()).toEqual([['A', '1', '1.25']]);
  });

  it('warns of each chosen type that would change values, however late they come', async () => {
    const plain = Array.from({ length: 600 }, (_, index) => `${10_000 + index},1,y,2024-01-05`);
    const text = csv('zip,phone,sex,day', ...plain, '01067,+4930,F,2024-01-06', 'x,2,M,2024-01-07');
    const { page } = await open(text, []);
    await choose(page, 'Import into', 'A new table');
    await page.getByLabel('Type of day').selectOption('Date and time');
    await page.getByLabel('Type of zip').selectOption('Whole number');
    await says(page, 'zip changes 1 value: 01067 in row 602 would be stored as 1067.');
    await page.getByLabel('Type of phone').selectOption('Number, 2 decimals');
    await says(page, '+4930 in row 602 would be stored as 4930.');
    await page.getByLabel('Type of sex').selectOption('Yes or no');
    await says(page, 'sex changes 601 values: y in row 2 would be stored as yes.');
    expect(await page.getByText('chose for day').count()).toBe(0);

    await page.getByLabel('Type of zip').selectOption('Long text');
    await page.getByText('chose for zip').waitFor({ state: 'detached' });
  });

  it('shows the repeated keys of a new table, and frees its name if no row goes in', async () => {
    const text = csv('sku,qty', 'A,1', 'B,2', 'A,3');
    const { page, db, stock } = await open(text, []);
    await choose(page, 'Import into', 'A new table');
    await page.getByLabel('Key: sku').check();
    await says(
      page,
      '1 row repeats the key of an earlier row, and will fail: row 4 has A, as row 2',
    );
    await says(page, 'A dry run needs a table that exists.');
    await page.getByLabel('How to run').selectOption('atomic');
    await click(page, 'Start import');
    await untilStatus(page, 'Failed');
    const tables = () => db.column("SELECT name FROM sqlite_master WHERE name = 't'");
    await waitFor('the table to go', async () => (await tables()).length === 0);
    await page.reload();
    await page.getByRole('row', { name: /^4 / }).waitFor();

    await follow(page, 'Import another file');
    await chooseFile(page, scratchFile('t.csv', text));
    await choose(page, 'Import into', 'A new table');
    await page.getByLabel('Key: sku').check();
    await click(page, 'Review the rows');
    await says(page, '1 row repeats the key');
    await cell(page, '3').click();
    await click(page, 'Leave row out');
    await page.getByText('repeats the key').waitFor({ state: 'detached' });
    await importAll(page);
    expect(await stock()).toHaveLength(2);
  });

  it('follows the edits of its importer, even those made just before the start', async () => {
    const { page, connection, stock } = await open(csv('sku,Menge,price', 'A,1,5', 'B,200,6'));
    await choose(page, 'Field for Menge', 'Qty');
    await page.getByLabel('What to do').selectOption('replace');
    await goToSection(page, 'History');
    await connection.request('editImporter', {
      importer: 't',
      settings: { modes: ['skip'], fields: [{ name: 'qty', label: 'Amount' }] },
    });
    await goToSection(page, 'New import');
    await says(page, 'The importer has been edited');
    expect(await page.getByLabel('What to do').inputValue()).toBe('skip');
    expect(await fieldFor(page, 'Menge').inputValue()).toBe('Amount');

    await click(page, 'Review the rows');
    await says(page, '2 would be added');
    await connection.request('editImporter', {
      importer: 't',
      settings: { fields: [{ name: 'qty', rules: [{ kind: 'range', max: '100' }] }] },
    });
    await click(page, 'Start import');
    await says(page, '1 of 2 rows has a problem');
    expect(await stock()).toEqual([]);
  });

  it('keeps its work through another encoding or header row', async () => {
    const text = csv('Nr,Stück', 'Code,Größe', 'B,2', 'A,1x');
    const { page, stock } = await open(Buffer.from(text, 'latin1'));
    const header = page.getByLabel('Header', { exact: true });
    await choose(page, 'Import into', 't');
    await header.selectOption('1');
    await choose(page, 'Field for Nr', 'SKU');
    await choose(page, 'Field for Stück', 'Qty');
    await click(page, 'Review the rows');
    await editCell(page, '1x', '7');
    await click(page, 'Back to the columns');

    await page.getByLabel('Encoding').selectOption('windows-1251');
    expect(await fieldFor(page, 'Stьck').inputValue()).toBe('Qty');
    await page.getByLabel('Encoding').selectOption('windows-1252');
    await header.selectOption('2');
    expect(await fieldFor(page, 'Größe').inputValue()).toBe('Qty');
    await importAll(page);
    expect(await stock()).toEqual([
      ['A', '7', null],
      ['B', '2', null],
    ]);
  });

  it('asks before another quote, escape or delimiter drops its work', async () => {
    const { page, stock } = await open(csv('sku,xyz', 'B,2', 'A,1x'));
    await choose(page, 'Field for xyz', 'Qty');
    await click(page, 'Review the rows');
    await editCell(page, '1x', '7');
    await click(page, 'Back to the columns');

    for (const [label, value, loss] of [
      ['Quote', 'none', '1 edit could land in the wrong place'],
      ['Escape', 'backslash', '1 edit could land in the wrong place'],
      ['Delimiter', ';', 'no place for your choices for 1 column'],
    ]) {
      await page.getByLabel(label, { exact: true }).selectOption(value);
      await says(page, loss);
      await click(page, 'Take the change back');
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      await says(page, '2 rows, with 1 edit.');
    }

    await importAll(page);
    expect(await stock()).toEqual([
      ['A', '7', null],
      ['B', '2', null],
    ]);
  });

  it('asks before a reload takes a chosen field', async () => {
    const { page } = await open(csv('sku,xyz', 'A,1'));
    await choose(page, 'Field for xyz', 'Qty');
    const asked = page.waitForEvent('dialog');
    const reloading = page.evaluate('location.reload()');
    await (await asked).dismiss();
    await reloading;
    expect(await fieldFor(page, 'xyz').inputValue()).toBe('Qty');
  });

  it('gets the saved mapping of a table that was chosen while offline', async () => {
    const schema = [STOCK, 'CREATE TABLE other (name TEXT)'];
    const { page, proxy, url, stock } = await open(csv('sku,xyz', 'A,1'), schema);
    await choose(page, 'Field for xyz', 'Qty');
    await importAll(page);
    await follow(page, 'Import another file');
    await chooseFile(page, scratchFile('other.csv', csv('sku,xyz,name', 'B,2,3')));
    await choose(page, 'Import into', 'A new table');

    proxy.redirect(await freePort());
    proxy.cut();
    await says(page, 'Connection lost');
    await choose(page, 'Import into', 't');
    await says(page, 'Waiting for the server');
    await choose(page, 'Field for name', 'Price');
    proxy.redirect(Number(new URL(url).port));
    await importAll(page);
    expect((await stock()).at(-1)).toEqual(['B', '2', '3']);
  });

  it('answers a second dropped file, and cuts no text while there is room', async () => {
    const long = 'Net price for each unit in euros, before any discount';
    const { page } = await open();
    await drop(page.getByText('Drop a file here'), { 'a.csv': 'sku\nA', 'b.csv': 'sku\nB' });
    await says(page, 'Drop one file at a time.');
    await drop(page.getByText('Drop a file here'), { 'a.csv': 'sku\nA' });
    await says(page, 'Check the columns');
    await drop(page.locator('body'), { 'b.csv': csv(`sku;${long}`, 'B;1') });
    await says(page, 'Import b.csv instead?');
    await click(page, 'Use that file');

    const heading = page.getByRole('columnheader', { name: long });
    expect(await heading.evaluate((th) => th.scrollWidth <= th.clientWidth)).toBe(true);
    await choose(page, 'Import into', 'A new table');
    expect(await fitsItsText(page.getByLabel('Encoding'))).toBe(true);
    expect(await fitsItsText(page.getByLabel('Type of sku'))).toBe(true);
  });

  it('starts from pasted cells, and splits no single column at its commas', async () => {
    const { page, stock } = await open();
    await paste(page, 'word');
    await says(page, 'Copy the cells with their header row');
    await paste(page, 'sku\tqty\tprice\r\n"A\nB"\t1\t2,5\r\nC:\\temp\t2\t\r\n');
    await importAll(page);
    await follow(page, 'Import another file');
    await paste(page, 'sku\nD,1\nE,2\n', '<table></table>');
    await importAll(page);
    expect(await stock()).toEqual([
      ['A\nB', '1', '2.5'],
      ['C:\\temp', '2', null],
      ['D,1', null, null],
      ['E,2', null, null],
    ]);
  });
});
