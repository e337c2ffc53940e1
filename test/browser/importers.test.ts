import type { Page } from 'playwright-core';
import { fileFromBlob, openWorkbook } from '#sheets';
import { click, describeBrowser, expectAccessible, openPage } from '../support/browser.js';
import { scratchFolder } from '../support/cleanup.js';
import { startServeCommand } from '../support/command.js';
import {
  download,
  follow,
  goToSection,
  pickFromMenu,
  serveDashboard,
} from '../support/dashboard.js';
import { allFailures, csv } from '../support/rowgate.js';

const STAFF =
  'CREATE TABLE t (id SERIAL_KEY, code TEXT NOT NULL UNIQUE, mail TEXT, age INT, team TEXT)';

function field(page: Page, label: string) {
  return page.getByRole('dialog').getByLabel(label, { exact: true });
}

async function save(page: Page) {
  await click(page, 'Save');
  await page.getByRole('region', { name: 'Unsaved changes' }).waitFor({ state: 'detached' });
}

describeBrowser('the importers', () => {
  it('stores what the editor sets, which then binds imports and shapes templates', async () => {
    const { url, connection, importFile } = await serveDashboard([STAFF]);
    const page = await openPage(`${url}#/importers/t`);
    await page.getByLabel('Name', { exact: true }).fill('<b>Staff</b>');
    await page.getByLabel('Match rows by').selectOption('Code');
    await page.getByLabel('Replace all rows').uncheck();

    await click(page, 'Edit Mail');
    await field(page, 'Label').fill('Work email');
    await page.getByRole('combobox', { name: 'Aliases' }).fill('Post, electronic');
    await page.keyboard.press('Enter');
    await field(page, 'Example').fill('ada@example.com');
    await page.getByRole('checkbox', { name: 'Required' }).check();
    await pickFromMenu(page, 'Add a rule', 'Email address');
    await field(page, 'Try a value').fill('ada@');
    await page.getByText('Work email must be an email address.').waitFor();
    await expectAccessible(page);
    await click(page, 'Done');

    await click(page, 'Edit Age');
    await click(page, 'Add a rule');
    await page.getByRole('menu').waitFor();
    expect(await page.getByRole('menuitem').allInnerTexts()).toEqual(['Range', 'List of values']);
    await page.getByRole('menuitem', { name: 'Range' }).click();
    await field(page, 'Minimum').fill('18');
    await click(page, 'Done');

    await click(page, 'Edit Team');
    await pickFromMenu(page, 'Add a rule', 'List of values');
    await field(page, 'Allowed values, one on each line').fill('red\n blue \n');
    await click(page, 'Done');
    await expectAccessible(page);
    await save(page);

    await page.reload();
    await page.getByRole('heading', { level: 1, name: '<b>Staff</b>' }).waitFor();
    const [{ key, modes }] = await connection.request('importers', { name: 't' });
    expect([key, modes]).toEqual([['code'], ['create', 'skip', 'upsert', 'update']]);
    const { id } = await importFile(
      'staff.csv',
      csv('code,"Post, electronic",age,team', 'a,a@example.com,18,blue', 'b,b@,17,green', 'c,,,'),
    );
    const failures = await allFailures(connection, id);
    expect(failures.map(({ problems }) => problems.map((each) => each.field))).toEqual([
      ['mail', 'age', 'team'],
      ['mail'],
    ]);

    const text = await download(page, () => pickFromMenu(page, 'Template', 'CSV file'));
    expect(text.name).toBe('t-template.csv');
    expect(text.bytes.toString()).toMatch(/Work email.*\r?\n.*ada@example\.com/);
    const book = await download(page, () => pickFromMenu(page, 'Template', 'Excel workbook'));
    const { sheets } = await openWorkbook(fileFromBlob(new Blob([book.bytes]), book.name));
    expect((await sheets[0].open({})).header.join()).toContain('Work email');
  });

  it('leads to a faulty rule or example instead of saving it', async () => {
    const { url, connection } = await serveDashboard([STAFF]);
    const page = await openPage(`${url}#/importers/t`);
    await click(page, 'Edit Code');
    expect(await page.getByRole('checkbox', { name: 'Required' }).isDisabled()).toBe(true);
    await field(page, 'Example').fill('b');
    await pickFromMenu(page, 'Add a rule', 'Pattern');
    await field(page, 'Regular expression').fill('(a+');
    await click(page, 'Done');

    await click(page, 'Save');
    await page.getByRole('dialog').getByText('The pattern is not valid').waitFor();
    await field(page, 'Regular expression').fill('(a+)+');
    await page.getByRole('dialog').getByText('The example would fail').waitFor();
    await field(page, 'Example').fill('aa');
    await field(page, 'Try a value').fill(`${'a'.repeat(200)}!`);
    await page.getByText('Code must match the pattern (a+)+.').waitFor();
    await page.keyboard.press('Escape');
    await save(page);

    const [{ settings }] = await connection.request('importers', { name: 't' });
    expect(settings?.fields).toEqual([
      { name: 'code', example: 'aa', rules: [{ kind: 'pattern', pattern: '(a+)+' }] },
    ]);
  });

  it('asks before a link, the back button or closing the tab loses changes', async () => {
    const { url } = await serveDashboard([STAFF]);
    const page = await openPage(`${url}#/importers`);
    await follow(page, 't');
    const description = page.getByLabel('Description');
    await description.fill('Unsaved');

    await goToSection(page, 'History');
    await page.getByRole('dialog', { name: 'Discard your changes?' }).waitFor();
    await expectAccessible(page);
    await click(page, 'Keep editing');
    const asked = page.waitForEvent('dialog');
    await page.close({ runBeforeUnload: true });
    await (await asked).dismiss();
    expect(await description.inputValue()).toBe('Unsaved');

    await page.evaluate('history.back()');
    await click(page, 'Discard the changes');
    await page.getByRole('heading', { level: 1, name: 'Importers' }).waitFor();
    await follow(page, 't');
    expect(await description.inputValue()).toBe('');
  });

  it('finds one of 300 tables and one of its 200 columns, whatever its name', async () => {
    const name = '50% off/2?#';
    const columns = Array.from({ length: 200 }, (_, index) => `col_${index} TEXT`);
    const tables = Array.from({ length: 299 }, (_, index) => `CREATE TABLE t${index} (a INT)`);
    const { url, connection } = await serveDashboard([
      ...tables,
      `CREATE TABLE "${name}" (${columns})`,
    ]);
    const page = await openPage(`${url}#/importers`);
    await page.getByText('1 to 20 of 300').waitFor();
    await expectAccessible(page);
    await page.getByLabel('Search the importers').fill('off');
    await follow(page, name);

    await page.getByLabel('Find a field').fill('col 199');
    await click(page, 'Edit Col 199');
    await field(page, 'Label').fill('Last');
    await click(page, 'Done');
    await save(page);
    const [{ fields }] = await connection.request('importers', { name });
    expect(fields.at(-1)?.label).toBe('Last');
  });

  it('shows an importer from code without an editor', async () => {
    const { url } = await startServeCommand([], { cwd: scratchFolder() });
    const page = await openPage(`${url}#/importers/customers`);
    await page.getByText('This importer is declared in code.').waitFor();
    await page.getByRole('row', { name: /^Email Required/ }).waitFor();
    expect(await page.getByRole('button', { name: /^Edit/ }).count()).toBe(0);
    await expectAccessible(page);
  });
});
