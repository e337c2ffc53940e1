import type { Page } from 'playwright-core';
import {
  chooseFile,
  click,
  describeBrowser,
  expectAccessible,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFile } from '../support/cleanup.js';
import { startServeCommand } from '../support/command.js';
import { pickFromMenu } from '../support/dashboard.js';
import { createDatabase } from '../support/databases.js';
import { csv, expectNumbers, NUMBERS_TABLE } from '../support/rowgate.js';
import { createToken, revokeToken } from '../support/tokens.js';

async function signIn(page: Page, token: string) {
  await page.getByLabel('Access token').fill(token);
  await click(page, 'Sign in');
}

describeBrowser('signing in', () => {
  it('keeps edits through a revoked token, and signs out of every tab', async () => {
    const db = await createDatabase('SQLite', [NUMBERS_TABLE]);
    const token = await createToken(db, 'Ada');
    const { url } = await startServeCommand(['--database', db.url]);
    const page = await openPage(url);
    await signIn(page, token);

    await chooseFile(page, scratchFile('t.csv', csv('n,note', '1,a', 'two,b')));
    await click(page, 'Review the rows');
    await page.getByRole('gridcell', { name: 'two', exact: true }).dblclick();
    await page.keyboard.press('Control+a');
    await page.keyboard.type('2');
    await page.keyboard.press('Enter');

    await revokeToken(db, 'Ada');
    await page.getByRole('alert').getByText('The access token was revoked.').waitFor();
    await expectAccessible(page);
    await signIn(page, await createToken(db, 'Ada'));
    await page.getByRole('gridcell', { name: 'b', exact: true }).waitFor();
    expect(await page.getByRole('gridcell', { name: 'two', exact: true }).count()).toBe(0);
    await page.getByRole('button', { name: /^(Start import|Import \d)/ }).click();
    await untilStatus(page, 'Completed');
    await expectNumbers(db, 2);

    const other = await page.context().newPage();
    await other.goto(`${url}#/importers/t`);
    await other.getByText('Only an admin can change its fields or rules.').waitFor();
    expect(await other.getByRole('button', { name: /^Edit/ }).count()).toBe(0);
    await click(other, 'Signed in as Ada');
    await other.getByText('Ada · Importer').waitFor();
    await expectAccessible(other);
    await other.keyboard.press('Escape');

    await Promise.all([
      page.waitForEvent('load'),
      pickFromMenu(page, 'Signed in as Ada', 'Sign out'),
    ]);
    await page.getByLabel('Access token').waitFor();
    await other.getByText('You were signed out in another tab.').waitFor();
    expect(await page.evaluate("localStorage.getItem('rowgate:token')")).toBeNull();
  });
});
