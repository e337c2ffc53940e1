import type { Page } from 'playwright-core';
import { fileFromBlob, openWorkbook } from '#sheets';
import {
  click,
  describeBrowser,
  expectAccessible,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFile } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import {
  download,
  follow,
  goToSection,
  pickFromMenu,
  serveDashboard,
} from '../support/dashboard.js';
import { startProxy } from '../support/proxy.js';
import { csv, NUMBERS_TABLE, numbersCsv } from '../support/rowgate.js';

const ONE_ROW = numbersCsv(1);
const TWO_BAD_ROWS = csv('n,note,extra', '1,good,', 'x,=1+1,<b>', 'y,Zoë,');

function files(page: Page) {
  return page.getByRole('table', { name: 'Imports' }).getByRole('link').allInnerTexts();
}

function fact(page: Page, label: string) {
  return page.locator(`dt:text-is("${label}") + dd`).innerText();
}

function openTab(page: Page, name: string) {
  return page.getByRole('tab', { name }).click();
}

describeBrowser('the history', () => {
  it('is live and paged, and keeps its search and filter in the address', async () => {
    const { url, connection, importFile, holdFile } = await serveDashboard([NUMBERS_TABLE]);
    const page = await openPage(`${url}#/imports`);
    await page.getByText('Nothing has been imported yet').waitFor();
    await expectAccessible(page);

    const undone = await importFile('<i>first</i> & 100%.csv', ONE_ROW);
    await connection.request('undo', { id: undone.id });
    for (let day = 1; day <= 20; day++) await importFile(`day ${day}.csv`, ONE_ROW);
    await importFile('review.csv', ONE_ROW, { dryRun: true }, { review: true });
    const held = await holdFile('held.csv', TWO_BAD_ROWS);
    await page.getByRole('row', { name: /held.csv.*Importing/ }).waitFor();
    await held.finish();
    await page.getByRole('row', { name: /held.csv t Add Completed 3 2 failed/ }).waitFor();
    await page.getByText('1 to 20 of 22').waitFor();
    await expectAccessible(page);

    await click(page, 'Next');
    await page.getByRole('row', { name: /first.*Undone by/ }).waitFor();
    expect(await files(page)).toEqual(['day 1.csv', undone.file.name]);

    await page.getByLabel('Search the history').fill('& 100%');
    await page.getByRole('link', { name: 'day' }).first().waitFor({ state: 'detached' });
    await page.getByLabel('Status').selectOption('Completed');
    await page.getByText('No import matches').waitFor();
    await page.getByLabel('Status').selectOption('Undone');
    await page.reload();
    await follow(page, undone.file.name);
    await page.getByRole('heading', { level: 1, name: undone.file.name }).waitFor();
    expect(page.url()).toBe(new URL(`#/imports/${undone.id}`, url).href);
    await page.goBack();
    expect(await page.getByLabel('Search the history').inputValue()).toBe('& 100%');
    expect(await page.getByLabel('Status').inputValue()).toBe('undone');
  });

  it("shows an import's facts, throughput, mapping and table, and saves its settings", async () => {
    const { db, url, importFile } = await serveDashboard([NUMBERS_TABLE]);
    const state = await importFile('numbers.csv', numbersCsv(150_000));
    const page = await openPage(`${url}#/imports/${state.id}`);
    await page.getByRole('img', { name: /Throughput over .*: [\d,]+ rows a second/ }).waitFor();
    expect(await fact(page, 'Mode')).toBe('Add new rows');
    expect(await fact(page, 'Started by')).toBe(state.startedBy);
    await expectAccessible(page);
    const settings = await download(page, () => click(page, 'Save the settings'));
    expect(settings.name).toBe('numbers-settings.json');

    await openTab(page, 'Mapping');
    await page.getByRole('row', { name: 'note Note' }).waitFor();
    await expectAccessible(page);

    await openTab(page, 'Table');
    await page.getByRole('cell', { name: 'row 150000' }).waitFor();
    await click(page, 'Next');
    await page.getByRole('cell', { name: 'row 149985' }).waitFor();
    await expectAccessible(page);

    const next = scratchFile('numbers.csv', csv('n,note', '7,<b>again</b>'));
    const run = await rowgate(['import', next, '--url', url, '--settings', settings.path]);
    expect(run.code).toBe(0);
    await db.query('DELETE FROM t WHERE id <= 150000');
    await click(page, 'Refresh');
    await page.getByRole('cell', { name: '<b>again</b>' }).waitFor();
  });

  it('downloads failed rows under a safe name, with nothing that would run as a formula', async () => {
    const { url, importFile } = await serveDashboard([NUMBERS_TABLE]);
    const { id } = await importFile('../"März" \u202egpj.exe.csv', TWO_BAD_ROWS);
    const page = await openPage(`${url}#/imports/${id}`);
    await page.getByRole('row', { name: '3 n x N must be a whole number.' }).waitFor();
    await expectAccessible(page);

    const text = await download(page, () => pickFromMenu(page, 'Download', 'CSV file'));
    expect(text.name).toBe('März-gpj-exe-failed-rows.csv');
    expect(text.bytes.toString()).toContain("N must be a whole number.,x,'=1+1,<b>");

    const book = await download(page, () => pickFromMenu(page, 'Download', 'Excel workbook'));
    const { sheets } = await openWorkbook(fileFromBlob(new Blob([book.bytes]), book.name));
    const rows = [];
    for await (const chunk of (await sheets[0].open({})).chunks()) rows.push(...chunk.rows);
    expect(rows.map(({ cells }) => cells.slice(0, 2))).toEqual([
      ['x', '=1+1'],
      ['y', 'Zoë'],
    ]);
  });

  it('offers one retry of failed rows, and links the two imports', async () => {
    const { url, importFile } = await serveDashboard([NUMBERS_TABLE]);
    const dryRun = await importFile('a.csv', TWO_BAD_ROWS, { dryRun: true });
    const page = await openPage(`${url}#/imports/${dryRun.id}`);
    const retry = page.getByRole('link', { name: 'Fix and retry' });
    await page.getByRole('button', { name: 'Download' }).waitFor();
    expect(await retry.count()).toBe(0);

    const { id } = await importFile('a.csv', TWO_BAD_ROWS);
    await page.goto(`${url}#/imports/${id}`);
    expect(await retry.getAttribute('href')).toBe(`#/imports/${id}/fix`);

    await importFile('fixed.csv', csv('n,note,extra', '2,a,', '3,b,'), {}, { retryOf: id });
    await retry.waitFor({ state: 'detached' });
    await follow(page, 'a later import');
    await page.getByRole('heading', { level: 1, name: 'fixed.csv' }).waitFor();
    await follow(page, 'an earlier import');
    await page.getByRole('heading', { level: 1, name: 'a.csv' }).waitFor();
  });

  it('says what to do about an unknown import and a lost connection', async () => {
    const proxy = await startProxy((await serveDashboard([NUMBERS_TABLE])).url);
    const page = await openPage(`${proxy.url}#/imports/nothing`);
    await page.getByRole('alert').getByText("Couldn't load the import").waitFor();
    await expectAccessible(page);
    await follow(page, 'Go to the history');
    await page.getByText('Nothing has been imported yet').waitFor();

    proxy.close();
    await page.getByText('Connection lost').waitFor();
    await goToSection(page, 'Importers');
    await page.getByText('as soon as the connection is back').waitFor();
    await expectAccessible(page);
  });

  it('works from the keyboard, with the focus on the heading of each new page', async () => {
    const { url, importFile } = await serveDashboard([NUMBERS_TABLE]);
    await importFile('a.csv', ONE_ROW);
    const page = await openPage(`${url}#/imports`);
    const focused = page.locator(':focus');
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByRole('link', { name: 'a.csv' }).waitFor();

    await press('Tab');
    expect(await focused.innerText()).toBe('Skip to the content');
    await press('Enter', 'Tab', 'Tab', 'Tab', 'Enter');
    await untilStatus(page, 'Completed');
    await page.locator('h1:focus', { hasText: 'a.csv' }).waitFor();
    await press('Tab', 'Tab', 'Tab', 'ArrowRight');
    await page.getByRole('tabpanel', { name: 'Mapping' }).waitFor();
  });
});
