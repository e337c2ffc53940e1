// The command, `rowgate/client`, the dashboard and the widget, given the same file and choices.
import { openAsBlob } from 'node:fs';
import type { Frame, Page } from 'playwright-core';
import { importFile, previewFile } from '../../libs/client/src/public.js';
import { chooseFile, click, describeBrowser, openPage, untilStatus } from '../support/browser.js';
import { scratchFile } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { importPlanned } from '../support/plans.js';
import { csv, startRowgate } from '../support/rowgate.js';
import { widgetFrame } from '../support/widget.js';

const SCHEMA = [
  'CREATE TABLE teams (id SERIAL_KEY, name TEXT NOT NULL UNIQUE)',
  "INSERT INTO teams (name) VALUES ('Sales')",
  `CREATE TABLE people (id SERIAL_KEY, email TEXT NOT NULL UNIQUE, last_name TEXT, plan TEXT, born DATE,
     balance DECIMAL(8, 2), source TEXT, note TEXT, team_id INT REFERENCES teams (id))`,
  'CREATE TABLE log (line TEXT)',
];
const FIELDS = [{ name: 'plan', rules: [{ kind: 'list', options: ['free', 'pro'] }] }];
const PEOPLE = csv(
  'Members',
  '',
  'E-Mail;Nachname;Plan;Born;Balance;Team;Xyz',
  'a@x.org;Berg;PRO;04.03.1990;1.250,50;Vertrieb;x',
  'b@x.org;Haas;free;05.06.1985;7;Sales;y',
);

async function start(settings = {}) {
  const server = await startRowgate('SQLite', SCHEMA);
  const { url, connection } = server;
  await connection.request('editImporter', {
    importer: 'people',
    settings: { fields: FIELDS, ...settings },
  });
  const path = scratchFile('people.csv', PEOPLE);

  /** Takes the newest import back, so that the next face finds things as they were. */
  async function takePlan() {
    const [{ id, sheets }] = (await connection.request('list', { offset: 0, limit: 1 })).imports;
    expect(sheets).toMatchObject([{ status: 'completed', created: 2, failed: 0 }]);
    const { plan } = await connection.request('status', { id });
    await server.undo(id);
    return plan.sheets;
  }

  return {
    ...server,
    takePlan,
    command: (...flags: string[]) =>
      rowgate(['import', path, '--to', 'people', '--url', url, '--date-order', 'dmy', ...flags]),
    script: async (options = {}) =>
      importFile({
        url,
        file: await openAsBlob(path),
        fileName: 'people.csv',
        importer: 'people',
        dateOrder: 'dmy',
        ...options,
      }),
    async dashboard() {
      const page = await openPage(url);
      await chooseFile(page, path);
      return page;
    },
    async widget() {
      const page = await openPage(url);
      await page.addScriptTag({ url: `${url}/widget.js` });
      await page.evaluate(`void launchRowgate({ url: '${url}', importer: 'people' })`);
      const frame = await widgetFrame(page);
      await chooseFile(frame, path);
      return frame;
    },
  };
}

async function pick(where: Page | Frame, label: string, option: string): Promise<void> {
  await where.getByRole('combobox', { name: label }).click();
  await where.getByRole('option', { name: option, exact: true }).click();
}

const whatToDo = (where: Page | Frame) => where.getByLabel('What to do');

describeBrowser('one planner', () => {
  it('gives every face the same plan', async () => {
    const faces = await start({ modes: ['upsert'] });
    const { connection, db, takePlan } = faces;
    const columns = {
      plan: { values: [['PRO', 'pro']] },
      team: { values: [['Vertrieb', 'Sales']] },
    };
    await importPlanned(connection, csv('email,plan,team', 'c@x.org,PRO,Vertrieb'), {
      to: 'people',
      mode: 'upsert',
      columns,
    });
    expect(await db.query('SELECT plan, team_id FROM people')).toEqual([['pro', '1']]);

    async function onPage(where: Page | Frame) {
      await pick(where, 'Field for Xyz', 'Note');
      await where.getByLabel('Date order of Born').selectOption('dmy');
      await pick(where, 'Add a fixed value', 'Source');
      await where.getByLabel('Fixed value for Source', { exact: true }).fill('fair');
      await click(where, 'Start import');
      await untilStatus(where, 'Completed');
      return takePlan();
    }

    await faces.command('--map', 'Xyz=note', '--set', 'source=fair');
    const plan = await takePlan();
    expect(plan).toMatchObject([
      {
        mode: 'upsert',
        key: ['email'],
        reading: { delimiter: ';', headerRow: 3 },
        fixed: [{ field: 'source', value: 'fair' }],
        columns: [
          { field: 'email' },
          { field: 'last_name' },
          { field: 'plan', values: [['PRO', 'pro']] },
          { field: 'born', conventions: { dateOrder: 'dmy' } },
          { field: 'balance', conventions: { decimal: ',' } },
          { field: 'team', values: [['Vertrieb', 'Sales']] },
          { field: 'note', confirmed: true },
        ],
      },
    ]);
    await faces.script({ mapping: { Xyz: 'note' }, fixed: { source: 'fair' } });
    expect(await takePlan()).toEqual(plan);
    expect(await onPage(await faces.dashboard())).toEqual(plan);
    expect(await onPage(await faces.widget())).toEqual(plan);
  });

  it('lets only the dashboard assume replace', async () => {
    const { db, command, script, dashboard, widget } = await start({ modes: ['replace'] });
    await db.query("INSERT INTO people (email) VALUES ('kept@x.org')");

    expect(await command()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--mode replace'),
    });
    await expect(script()).rejects.toMatchObject({ code: 'bad_mode' });
    const frame = await widget();
    await frame.getByText('Choose what to do with the rows.').waitFor();
    expect(await whatToDo(frame).inputValue()).toBe('');
    expect(await frame.getByRole('button', { name: 'Start import' }).isDisabled()).toBe(true);

    const page = await dashboard();
    expect(await whatToDo(page).inputValue()).toBe('replace');
    await click(page, 'Start import');
    await page.getByRole('dialog', { name: 'Replace every row?' }).waitFor();
    expect(await db.column('SELECT email FROM people')).toEqual(['kept@x.org']);
  });

  it('keeps a script to create where that is allowed, and passes over replace elsewhere', async () => {
    const { connection, script, widget } = await start({ modes: ['replace', 'upsert', 'create'] });
    const { id } = await script();
    expect((await connection.request('status', { id })).plan.sheets[0].mode).toBe('create');
    expect(await whatToDo(await widget()).inputValue()).toBe('upsert');
  });
});

it("tells a script that its import can't be undone, beforehand too", async () => {
  const { url } = await startRowgate('SQLite', SCHEMA);
  const options = { url, file: new Blob(['line\nhello\n']), importer: 'log', headerRow: 1 };
  for (const { noUndo, notes } of [await previewFile(options), await importFile(options)]) {
    expect(noUndo).toContain('Table log has no auto-increment id');
    expect(notes).toEqual([`This import can't be undone. ${noUndo}`]);
  }
  expect((await previewFile({ ...options, importer: 'people' })).noUndo).toBeUndefined();
});
