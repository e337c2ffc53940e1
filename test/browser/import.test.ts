import type { Page } from 'playwright-core';
import {
  choose,
  chooseFile,
  click,
  describeBrowser,
  figure,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFile, scratchFolder } from '../support/cleanup.js';
import { startServeCommand } from '../support/command.js';
import { createDatabase, onEachDatabase, type Engine } from '../support/databases.js';
import { startProxy } from '../support/proxy.js';
import { csv, expectNumbers, NUMBERS_TABLE, numbersCsv } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const ROWS = 100_000;

async function serveNumbers(engine: Engine, env = {}) {
  const db = await createDatabase(engine, [NUMBERS_TABLE, 'CREATE TABLE other (a INT)']);
  const { url } = await startServeCommand(['--database', db.url], { env });
  return { db, url };
}

/** Starts a large import, and holds its rows back part of the way through. */
async function startHeldImport(engine: Engine) {
  const { db, url } = await serveNumbers(engine);
  const proxy = await startProxy(url);
  const page = await openPage(proxy.url);
  const path = scratchFile('numbers.csv', numbersCsv(ROWS));
  await chooseFile(page, path);
  const held = proxy.holdAfter(300_000);
  await click(page, 'Start import');
  await held;
  await untilRowsShow(page);
  return { db, url, proxy, page, path };
}

function untilRowsShow(page: Page) {
  return waitFor('rows to show', () => figure(page, 'Created'));
}

describeBrowser('the dashboard', () => {
  onEachDatabase((engine) => {
    it('imports a CSV with a column chosen by hand, and lists the failed rows', async () => {
      const { db, url } = await serveNumbers(engine);
      const page = await openPage(url);
      await chooseFile(
        page,
        scratchFile(
          'a.csv',
          csv('Amount,Note,Colour', '1,Renée,red', '<img src=x>,b,', '2,"x, y",'),
        ),
      );
      await choose(page, 'Import into', 't');
      await page.getByText('Choose a column or a fixed value for N.').waitFor();
      await choose(page, 'Field for Amount', 'N');
      await click(page, 'Start import');

      await untilStatus(page, 'Completed');
      await page
        .getByRole('row', { name: '3 Amount <img src=x> N must be a whole number.' })
        .waitFor();
      expect([await figure(page, 'Created'), await figure(page, 'Failed')]).toEqual([2, 1]);
      expect(await db.query('SELECT n, note FROM t ORDER BY id')).toEqual([
        ['1', 'Renée'],
        ['2', 'x, y'],
      ]);
    });

    it('cancels mid-stream, leaving exactly the rows that it reports', async () => {
      const { db, page, proxy } = await startHeldImport(engine);
      await click(page, 'Cancel import');
      await click(page, 'Keep them');
      proxy.release();

      await untilStatus(page, 'Cancelled');
      const created = await figure(page, 'Created');
      expect(created).toBeLessThan(ROWS);
      await expectNumbers(db, created);
    });

    it('goes on by itself after the connection drops', async () => {
      const { db, page, proxy } = await startHeldImport(engine);
      proxy.cut();
      await untilStatus(page, 'Completed');
      expect(await figure(page, 'Created')).toBe(ROWS);
      await expectNumbers(db, ROWS);
    });
  });

  it('cancels and undoes the rows so far', async () => {
    const { db, page, proxy } = await startHeldImport('SQLite');
    await click(page, 'Cancel import');
    await click(page, 'Undo them');
    proxy.release();
    await untilStatus(page, 'Undone');
    expect(await figure(page, 'Created')).toBeGreaterThan(0);
    expect(await db.query('SELECT * FROM t')).toEqual([]);
  });

  it('shows an import live in another tab, which can cancel it', async () => {
    const { db, url, page, proxy } = await startHeldImport('SQLite');
    const other = await openPage(url);
    await other.getByRole('link', { name: 'numbers.csv' }).click();
    const seen = await untilRowsShow(other);

    void proxy.holdAfter(600_000);
    await waitFor('the count to grow', async () => (await figure(other, 'Created')) > seen);
    await click(other, 'Cancel import');
    await click(other, 'Keep them');
    await untilStatus(other, 'Cancelled');
    proxy.release();

    await untilStatus(page, 'Cancelled');
    await expectNumbers(db, await figure(page, 'Created'));
  });

  it('resumes in a new tab when the same file is chosen again', async () => {
    const { db, url, page, proxy, path } = await startHeldImport('SQLite');
    const address = url + new URL(page.url()).hash;
    await page.close();
    proxy.cut();

    const next = await openPage(address);
    await untilStatus(next, 'Interrupted');
    await next
      .getByLabel('File to resume with')
      .setInputFiles(scratchFile('numbers.csv', numbersCsv(5)));
    await next.getByText('This is not the file').waitFor();
    await next.getByLabel('File to resume with').setInputFiles(path);
    await untilStatus(next, 'Completed');
    await expectNumbers(db, ROWS);
  });

  it('imports a sample with one click, listing failed rows as they come', async () => {
    const page = await openPage((await startServeCommand([], { cwd: scratchFolder() })).url);
    await click(page, 'Import a sample');
    await page.getByText('Email must be an email address.').first().waitFor();
    await waitFor('a speed', () => figure(page, 'Rows a second'));
    await click(page, 'Cancel import');
    await click(page, 'Keep them');
    await untilStatus(page, 'Cancelled');
    expect(await figure(page, 'Rows read')).toBe(
      (await figure(page, 'Created')) + (await figure(page, 'Failed')),
    );
  });

  it('asks for the token, and says why a file cannot be read', async () => {
    const page = await openPage((await serveNumbers('SQLite', { ROWGATE_TOKEN: 'secret' })).url);
    await page.getByLabel('Access token').fill('wrong');
    await click(page, 'Sign in');
    await page.getByText('The access token is not valid.').waitFor();
    await page.getByLabel('Access token').fill('secret');
    await click(page, 'Sign in');

    await chooseFile(page, scratchFile('nothing.csv', '\n'));
    expect(await page.getByRole('alert').innerText()).toContain('nothing.csv is empty');
  });
});
