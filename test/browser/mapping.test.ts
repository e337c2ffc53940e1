import { writeFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import {
  choose,
  chooseFile,
  click,
  describeBrowser,
  expectAccessible,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFile } from '../support/cleanup.js';
import { startServeCommand } from '../support/command.js';
import { createDatabase } from '../support/databases.js';
import { connect, csv } from '../support/rowgate.js';

async function openPeople() {
  const db = await createDatabase('SQLite', [
    'CREATE TABLE teams (id SERIAL_KEY, name TEXT NOT NULL UNIQUE)',
    "INSERT INTO teams VALUES (1, 'Sales'), (2, 'Support')",
    `CREATE TABLE people (id SERIAL_KEY, email TEXT NOT NULL, last_name TEXT, plan TEXT,
       source TEXT NOT NULL, team_id INT REFERENCES teams (id))`,
  ]);
  const { url } = await startServeCommand(['--database', db.url]);
  const fields = [{ name: 'plan', rules: [{ kind: 'list', options: ['free', 'pro'] }] }];
  await (await connect(url)).request('editImporter', { importer: 'people', settings: { fields } });
  const people = () =>
    db.query('SELECT email, last_name, plan, source, team_id FROM people ORDER BY id');
  return { page: await openPage(url), people, db };
}

const fieldOf = (page: Page, header: string) =>
  page.getByRole('combobox', { name: `Field for ${header}` }).inputValue();

describeBrowser('mapping in the dashboard', () => {
  it('says why it matched, takes choices by hand, and remembers them', async () => {
    const { page, people, db } = await openPeople();
    const HEADER = 'Email,Nachname,Paket X,Team';
    await chooseFile(
      page,
      scratchFile(
        'people.csv',
        csv(HEADER, 'a@x.org,Berg,Gold,Sales', 'b@x.org,Haas,free,Helpdesk'),
      ),
    );
    await page.getByRole('group', { name: 'Nachname' }).getByText('German').waitFor();
    expect([await fieldOf(page, 'Nachname'), await fieldOf(page, 'Paket X')]).toEqual([
      'Last name',
      '',
    ]);
    await page.getByText('Choose a column or a fixed value for Source.').waitFor();

    await choose(page, 'Field for Paket X', 'Plan');
    await page.getByText('1 value is not in teams').waitFor();
    await expectAccessible(page);
    await choose(page, 'Meaning of Gold', 'pro');
    await choose(page, 'Meaning of Helpdesk', 'Support');
    await page.getByLabel('Fixed value for Source').fill('fair');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect(await people()).toEqual([
      ['a@x.org', 'Berg', 'pro', 'fair', '1'],
      ['b@x.org', 'Haas', 'free', 'fair', '2'],
    ]);

    await page.getByRole('link', { name: 'Import another file' }).click();
    await chooseFile(page, scratchFile('people.csv', csv(HEADER, 'c@x.org,Rossi,Gold,Helpdesk')));
    await page
      .getByRole('group', { name: 'Values of Team' })
      .getByText('Confirmed before')
      .waitFor();
    expect(await fieldOf(page, 'Paket X')).toBe('Plan');
    // A fixed value is only offered: the next file may need another.
    await page.getByText('Choose a column or a fixed value for Source.').waitFor();
    await click(page, 'Use fair');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect((await people()).at(-1)).toEqual(['c@x.org', 'Rossi', 'pro', 'fair', '2']);

    // A name that has since got a row of its own means that row.
    await db.query("INSERT INTO teams VALUES (3, 'Helpdesk')");
    await page.getByRole('link', { name: 'Import another file' }).click();
    await chooseFile(page, scratchFile('people.csv', csv(HEADER, 'd@x.org,Vos,Gold,Helpdesk')));
    await click(page, 'Use fair');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect((await people()).at(-1)).toEqual(['d@x.org', 'Vos', 'pro', 'fair', '3']);
  });

  it('keeps out a column that was left out by hand, though it has the name of a field', async () => {
    const { page } = await openPeople();
    await chooseFile(page, scratchFile('people.csv', csv('email,source,plan', 'a@x.org,web,pro')));
    await click(page, 'Leave out plan');
    await page.getByText('Left out: plan.').waitFor();
    await click(page, 'Start import');
    await page.getByRole('link', { name: 'Import another file' }).click();
    await chooseFile(page, scratchFile('people.csv', csv('email,source,plan', 'b@x.org,web,pro')));
    await page.getByText('Left out last time').waitFor();
    expect(await fieldOf(page, 'plan')).toBe('');
  });

  it('offers an unsure match without applying it', async () => {
    const { page } = await openPeople();
    await chooseFile(
      page,
      scratchFile('people.csv', csv('Home Email,Work Email,Source', 'a@x.org,b@x.org,web')),
    );
    await page
      .getByRole('group', { name: 'Work Email' })
      .getByRole('button', { name: 'Use Email' })
      .waitFor();
    expect([await fieldOf(page, 'Home Email'), await fieldOf(page, 'Work Email')]).toEqual([
      '',
      '',
    ]);
    await page
      .getByRole('group', { name: 'Work Email' })
      .getByRole('button', { name: 'Use Email' })
      .click();
    expect(await fieldOf(page, 'Work Email')).toBe('Email');
  });

  it('starts one import on a double click, warns of a repeat, and reads a corrected file anew', async () => {
    const { page, people } = await openPeople();
    const path = scratchFile('people.csv', csv('email,source', 'a@x.org,web'));
    await chooseFile(page, path);
    await page.getByRole('button', { name: 'Start import' }).dblclick();
    await untilStatus(page, 'Completed');
    expect(await people()).toHaveLength(1);

    await page.getByRole('link', { name: 'Import another file' }).click();
    await chooseFile(page, path);
    await page.getByText('This file has been imported before').waitFor();

    await click(page, 'Choose another file');
    writeFileSync(path, csv('email,source', 'b@x.org,web'));
    await chooseFile(page, path);
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect((await people()).map(([email]) => email)).toEqual(['a@x.org', 'b@x.org']);
  });
});
