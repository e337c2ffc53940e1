import type { Page } from 'playwright-core';
import {
  click,
  describeBrowser,
  expectAccessible,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFolder } from '../support/cleanup.js';
import { startServeCommand } from '../support/command.js';
import { follow, goToSection, serveDashboard } from '../support/dashboard.js';
import { startProxy } from '../support/proxy.js';
import { csv, NUMBERS_TABLE } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const ONE_BAD_ROW = csv('n', '1', 'x');

/** A headless tab is always in sight, so the page is told otherwise. */
function setHidden(page: Page, isHidden: boolean) {
  return page.evaluate(`
    Object.defineProperties(document, {
      hidden: { value: ${isHidden}, configurable: true },
      visibilityState: { value: '${isHidden ? 'hidden' : 'visible'}', configurable: true },
    });
    document.dispatchEvent(new Event('visibilitychange'));
  `);
}

/** A headless browser has no one to ask, and nowhere to show a notification. */
const RECORD_NOTIFICATIONS = `
  window.notified = [];
  window.Notification = class {
    static permission = 'default';
    static requestPermission = async () => (this.permission = 'granted');
    constructor(title, { body }) { notified.push([title, body]); }
  };
`;

function untilTitle(page: Page, title: RegExp) {
  return waitFor(`the title ${title}`, async () => title.test(await page.title()));
}

function toasts(page: Page) {
  return page.getByRole('status').filter({ has: page.getByLabel('Close the notice') });
}

async function watchHeldImport(name: string) {
  const dashboard = await serveDashboard([NUMBERS_TABLE]);
  const held = await dashboard.holdFile(name, ONE_BAD_ROW);
  const page = await openPage(`${dashboard.url}#/imports/${held.id}`);
  await untilTitle(page, /^0% · /);
  return { ...dashboard, held, page };
}

describeBrowser('the notice of an end', () => {
  it("is a toast on any page for a watched import, and nothing for others' or a review", async () => {
    const { url, page, held, importFile, holdFile } = await watchHeldImport('<b>mine</b>.csv');
    const review = await holdFile('review.csv', ONE_BAD_ROW, { dryRun: true }, { review: true });
    await page.goto(`${url}#/imports/${review.id}`);
    await page.getByRole('heading', { level: 1, name: 'review.csv' }).waitFor();
    await goToSection(page, 'History');
    await untilTitle(page, /^0% · History · Rowgate$/);

    await review.finish();
    await importFile('theirs.csv', ONE_BAD_ROW);
    await held.finish();
    await toasts(page).getByText('Import done, 1 row failed').waitFor();
    expect(await toasts(page).getByRole('link').allInnerTexts()).toEqual(['<b>mine</b>.csv']);
    await untilTitle(page, /^History · Rowgate$/);
    await toasts(page).hover();
    await expectAccessible(page);
    await toasts(page).getByRole('link').click();
    await untilStatus(page, 'Completed');
  });

  it('is in the title and a browser notification while the tab is out of sight', async () => {
    const { page, held } = await watchHeldImport('a.csv');
    await page.addInitScript(RECORD_NOTIFICATIONS);
    await page.reload();
    await untilStatus(page, 'Importing');
    expect(await page.evaluate('Notification.permission')).toBe('default');
    await expectAccessible(page);
    await click(page, 'Notify me');

    await setHidden(page, true);
    await held.finish();
    await untilTitle(page, /^Import done, 1 row failed · a.csv/);
    expect(await page.evaluate('notified')).toEqual([
      ['Import done, 1 row failed', 'a.csv\n2 read: 1 created, 1 failed'],
    ]);
    await setHidden(page, false);
    await untilTitle(page, /^a.csv · Rowgate$/);
  });

  it('waits at the next visit, until the import has been looked at', async () => {
    const { url, page, held, importFile } = await watchHeldImport('mine.csv');
    await page.goto('about:blank');
    await held.finish();
    await importFile('theirs.csv', ONE_BAD_ROW);

    await page.goto(`${url}#/imports`);
    await page.reload();
    const missed = page.getByRole('region', { name: 'While you were away' });
    await missed.getByText('mine.csv · Import done, 1 row failed').waitFor();
    await page.getByRole('row', { name: 'mine.csv New' }).waitFor();
    await page.getByRole('link', { name: 'History 1 new' }).waitFor();
    await expectAccessible(page);

    await missed.getByRole('link').click();
    await untilStatus(page, 'Completed');
    await follow(page, 'All imports');
    await page.reload();
    await page.getByRole('link', { name: 'theirs.csv' }).waitFor();
    expect(await missed.count()).toBe(0);
    expect(await page.getByText('New', { exact: true }).count()).toBe(0);
  });

  it('comes for an import started here, whose tab asks before closing only while it sends', async () => {
    const proxy = await startProxy((await startServeCommand([], { cwd: scratchFolder() })).url);
    const page = await openPage(proxy.url);
    const held = proxy.holdAfter(300_000);
    await click(page, 'Import a sample');
    await held;
    await untilTitle(page, /^\d+% · /);

    const asked = page.waitForEvent('dialog');
    await page.close({ runBeforeUnload: true });
    expect((await asked).type()).toBe('beforeunload');
    await (await asked).dismiss();

    await click(page, 'Cancel import');
    await click(page, 'Keep them');
    proxy.release();
    await toasts(page).getByText('Import cancelled').waitFor();
    page.on('dialog', (dialog) => dialog.dismiss());
    await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
  });
});
