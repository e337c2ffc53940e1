import type { Page } from 'playwright-core';
import type { ImporterSettings } from '#protocol';
import {
  chooseFile,
  click,
  describeBrowser,
  expectAccessible,
  openPage,
  untilStatus,
} from '../../support/browser.js';
import { scratchFile } from '../../support/cleanup.js';
import { startServeCommand } from '../../support/command.js';
import { customersCsv } from '../../support/customers.js';
import { download, goToSection, pickFromMenu, serveDashboard } from '../../support/dashboard.js';
import { createDatabase } from '../../support/databases.js';
import { csv } from '../../support/rowgate.js';
import { createToken } from '../../support/tokens.js';
import { review, serveExample, widgetFrame } from '../../support/widget.js';

const SCHEMA = [
  'CREATE TABLE departments (id SERIAL_KEY, name TEXT NOT NULL UNIQUE)',
  "INSERT INTO departments VALUES (1, 'Sales'), (2, 'Board')",
  `CREATE TABLE staff (id SERIAL_KEY, code VARCHAR(5) NOT NULL UNIQUE, mail TEXT UNIQUE,
    starts DATETIME, department_id INT REFERENCES departments (id))`,
];

async function openEditor(settings?: ImporterSettings) {
  const server = await serveDashboard(SCHEMA);
  const { url, connection } = server;
  if (settings) await connection.request('editImporter', { importer: 'staff', settings });
  const stored = async () => (await connection.request('importers', { name: 'staff' }))[0].settings;
  return { ...server, stored, page: await openPage(`${url}#/importers/staff`) };
}

function field(page: Page, label: string) {
  return page.getByRole('dialog').getByLabel(label, { exact: true });
}

async function addRule(page: Page, label: string, rule: string, bound: string, value: string) {
  await click(page, `Edit ${label}`);
  await pickFromMenu(page, 'Add a rule', rule);
  await field(page, bound).fill(value);
  await click(page, 'Done');
}

async function save(page: Page) {
  await click(page, 'Save');
  await page.getByRole('region', { name: 'Unsaved changes' }).waitFor({ state: 'detached' });
}

async function openFile(url: string, text: string) {
  const page = await openPage(url);
  await chooseFile(page, scratchFile('staff.csv', text));
  return page;
}

async function startImport(page: Page) {
  await page.getByRole('button', { name: /^(Start import|Import \d)/ }).click();
  await untilStatus(page, 'Completed');
}

describeBrowser('the importer editor, off the main path', () => {
  it('applies the rule, label and example of an id to a file that has names', async () => {
    const { page, url, db } = await openEditor();
    const template = async () =>
      (await download(page, () => pickFromMenu(page, 'Template', 'CSV file'))).bytes.toString();
    await addRule(page, 'Department ID', 'Range', 'Maximum', '1');
    await click(page, 'Edit Department ID');
    await field(page, 'Label').fill('Team');
    await page.getByText('It fills the same column as Team (name).').waitFor();
    await click(page, 'Done');
    await save(page);
    expect(await template()).toMatch(/,Team \(name\)\r?\n/);

    const importing = await openFile(url, csv('Code,Team (name)', 'a,Sales', 'b,Board'));
    await click(importing, 'Review the rows');
    await importing.getByText('1 of 2 rows has a problem').first().waitFor();
    await startImport(importing);
    await importing.getByText('names a row that is not allowed. Team must be at most 1.').waitFor();
    expect(await db.query('SELECT code, department_id FROM staff')).toEqual([['a', '1']]);

    await click(page, 'Edit Team');
    await field(page, 'Example').fill('1');
    await click(page, 'Done');
    await save(page);
    expect(await template()).toMatch(/,Team\r?\n.*,1\r?\n/);
  });

  it('tells the second of two admins who save, and loses the work of neither', async () => {
    const { page: first, url, stored } = await openEditor();
    const second = await openPage(`${url}#/importers/staff`);
    await second.getByLabel('Name', { exact: true }).fill('Crew');
    await second.getByLabel('Description').fill('Second');
    await addRule(second, 'Code', 'Pattern', 'Regular expression', '[a-z]+');

    await first.getByLabel('Name', { exact: true }).fill('People');
    await first.getByLabel('Description').fill('First');
    await addRule(first, 'Code', 'Length', 'Minimum', '2');
    await save(first);
    const ofFirst = await stored();

    await click(second, 'Save');
    await second.getByText('Not saved: someone else saved first.').waitFor();
    await second.getByRole('row', { name: 'Code: Length rule At least 2 characters' }).waitFor();
    await second.getByRole('row', { name: 'Description First Second' }).waitFor();
    expect(await stored()).toEqual(ofFirst);
    await expectAccessible(second);
    await click(second, 'Use theirs for Name');
    await save(second);
    const rules = [
      { kind: 'length', min: 2 },
      { kind: 'pattern', pattern: '[a-z]+' },
    ];
    expect(await stored()).toEqual({
      label: 'People',
      description: 'Second',
      fields: [{ name: 'code', rules }],
    });
  });

  it('says whether a key is enforced, and then offers no other', async () => {
    const { page, url, db } = await openEditor();
    await db.query("INSERT INTO staff (code, mail) VALUES ('a', 'a@x.org')");
    await page.getByLabel('Match rows by').selectOption('Code');
    await page.getByText('whoever imports may choose another').waitFor();
    await page.getByLabel('Enforce this key').check();
    await page.getByText('Nobody can match rows by another key.').waitFor();
    await save(page);

    const keyless = await openFile(url, csv('mail,starts', 'a@x.org,2026-01-01 10:00'));
    await keyless.getByLabel('What to do').selectOption('update');
    await keyless.getByText('To match rows, the file needs a column for Code.').waitFor();

    const importing = await openFile(url, csv('code,mail', 'b,a@x.org'));
    await importing.getByLabel('What to do').selectOption('upsert');
    const key = importing.getByLabel('Match rows by');
    expect([await key.inputValue(), await key.isEditable()]).toEqual(['Code', false]);
    await expectAccessible(importing);
    await startImport(importing);
    expect(await db.query('SELECT code FROM staff')).toEqual([['a']]);
  });

  it('lets a maximum without a time cover its day', async () => {
    const { page, db, importFile } = await openEditor();
    await addRule(page, 'Starts', 'Range', 'Maximum', '2026-12-31');
    await save(page);
    const text = csv('code,starts', 'a,2026-12-31 09:00', 'b,2027-01-01 00:00');
    await importFile('staff.csv', text, { to: 'staff' });
    expect(await db.query('SELECT code FROM staff')).toEqual([['a']]);
  });

  it("opens stored settings that can't work, and saves them only once they can", async () => {
    const { page, db, stored } = await openEditor({ fields: [] });
    const fields = [
      { name: 'id', required: true },
      { name: 'code', rules: [{ kind: 'length', min: 6 }] },
      { name: 'mail', aliases: ['Contact'] },
      { name: 'starts', aliases: ['contact'] },
    ];
    await db.query(`UPDATE rowgate_importers SET settings = '${JSON.stringify({ fields })}'`);
    await page.reload();
    await page.getByLabel('Description').fill('Mended');
    const dialog = page.getByRole('dialog');

    await click(page, 'Save');
    await dialog.getByText('it cannot be required').waitFor();
    await dialog.getByRole('checkbox', { name: 'Required' }).uncheck();
    expect(await dialog.getByRole('checkbox', { name: 'Required' }).isDisabled()).toBe(true);
    await click(page, 'Done');

    await click(page, 'Save');
    await dialog.getByText('more than the column holds, which is 5').waitFor();
    await field(page, 'Minimum').fill('5');
    await click(page, 'Done');

    await click(page, 'Save');
    await dialog.getByText('The alias "Contact" also means the field Starts.').waitFor();
    await dialog.getByRole('combobox', { name: 'Aliases' }).press('Backspace');
    await click(page, 'Done');
    await save(page);
    expect((await stored())?.fields.map(({ name }) => name)).toEqual(['code', 'starts']);
  });

  it("shows the importer's label in the result and the history, and finds it", async () => {
    const { url, importFile } = await openEditor({ label: 'Night shift', fields: [] });
    await importFile('other.csv', csv('name', 'Legal'), { to: 'departments' });
    const page = await openFile(url, csv('code', 'a'));
    await startImport(page);
    await page.getByRole('main').getByText('Night shift', { exact: true }).first().waitFor();

    await goToSection(page, 'History');
    const other = page.getByRole('link', { name: 'other.csv' });
    await other.waitFor();
    await page.getByLabel('Search the history').fill('night');
    await other.waitFor({ state: 'detached' });
    await page.getByRole('row', { name: /staff\.csv.*Night shift/ }).waitFor();
  });

  it("shows the importer's label in the widget's result", async () => {
    const page = await openPage((await serveExample()).site);
    await click(page, 'Import customers');
    const frame = await widgetFrame(page);
    await review(frame, customersCsv(1));
    await click(frame, 'Start import');
    await untilStatus(frame, 'Completed');
    const sheet = frame.getByRole('region', { name: /people\.csv/ });
    await sheet.getByText('Customers', { exact: true }).waitFor();
  });

  it('asks before signing out drops changes', async () => {
    const db = await createDatabase('SQLite', SCHEMA);
    const token = await createToken(db, 'Ada', 'admin');
    const { url } = await startServeCommand(['--database', db.url]);
    const page = await openPage(`${url}#/importers/staff`);
    await page.getByLabel('Access token').fill(token);
    await click(page, 'Sign in');
    await page.getByLabel('Description').fill('Unsaved');

    await pickFromMenu(page, 'Signed in as Ada', 'Sign out');
    await click(page, 'Stay signed in');
    expect(await page.getByLabel('Description').inputValue()).toBe('Unsaved');

    const dialogs: string[] = [];
    page.on('dialog', (dialog) => {
      dialogs.push(dialog.type());
      void dialog.accept();
    });
    await pickFromMenu(page, 'Signed in as Ada', 'Sign out');
    await Promise.all([page.waitForEvent('load'), click(page, 'Sign out')]);
    await page.getByLabel('Access token').waitFor();
    expect(dialogs).toEqual([]);
  });
});
