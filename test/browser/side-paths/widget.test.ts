import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import {
  chooseFile,
  CHROMIUM,
  click,
  describeBrowser,
  expectAccessible,
  openIn,
  openPage,
  untilStatus,
  WINDOW,
} from '../../support/browser.js';
import { scratchFile, scratchFolder } from '../../support/cleanup.js';
import { BACKEND_TOKEN, customersCsv, serveCustomers } from '../../support/customers.js';
import { download, pickFromMenu } from '../../support/dashboard.js';
import { csv } from '../../support/rowgate.js';
import {
  launchWith,
  review,
  says,
  serveExample,
  untilClosed,
  widgetFrame,
} from '../../support/widget.js';

const RECORD_RESULTS = 'onComplete: (result) => (window.results ??= []).push(result)';
const HOLD_CALLS =
  'onRows: (rows) => new Promise((go, stop) => (window.calls ??= []).push({ rows, go, stop }))';

async function answerCall(page: Page, index: number, answer: string): Promise<void> {
  await page.waitForFunction(`window.calls?.length > ${index}`);
  await page.evaluate(`calls[${index}].${answer}`);
}

/** In a profile with the setting "Don't allow sites to save data on your device". */
async function openWithSiteDataBlocked(url: string): Promise<Page> {
  const profile = scratchFolder();
  const preferences = { profile: { default_content_setting_values: { cookies: 2 } } };
  mkdirSync(join(profile, 'Default'));
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify(preferences));
  const context = await chromium.launchPersistentContext(profile, { ...CHROMIUM, ...WINDOW });
  const page = await openIn(context, url);
  await expect(page.evaluate('localStorage.length')).rejects.toThrow('denied');
  return page;
}

describeBrowser('onRows', () => {
  it('foretells what a replace-only importer delivers', async () => {
    const { site } = await serveExample({ modes: ['replace'] });
    const page = await openPage(site);
    await launchWith(page, 'onRows() {}');
    const frame = await widgetFrame(page);
    await chooseFile(frame, scratchFile('people.csv', customersCsv(3, { 1: 'Nobody' })));
    await says(frame, 'fails alone');
    await click(frame, 'Review the rows');
    await says(frame, '1 of 3 rows has a problem. Fix it or leave it out, or it fails alone.');
    await says(frame, '2 would be added');
    await click(frame, 'Start import');
    await says(page, 'completed: 2 added, 1 failed');
  });

  it('goes on after rejections, and gives the page each row once', async () => {
    const page = await openPage((await serveExample()).site);
    await page.evaluate('Object.assign(window, { calls: 0, taken: [], reported: [] })');
    await launchWith(
      page,
      `${RECORD_RESULTS},
      onRows(rows, { numbers }) {
        if (++calls === 2) throw new Error('The rows were refused.');
        taken.push(...numbers);
      },
      onFailedRows(rows) {
        if (++calls === 4) throw new Error('The report was refused.');
        reported.push(...rows.map(({ number }) => number));
      }`,
    );
    const frame = await widgetFrame(page);
    await review(frame, customersCsv(2500, { 1500: 'Nobody' }));
    await click(frame, 'Start import');
    await says(frame, 'The rows were refused.');
    await says(frame, '1,499 valid rows of people.csv have not gone in');
    await expectAccessible(frame);
    await click(frame, 'Try again');
    await says(frame, 'The report was refused.');
    await click(frame, 'Try again');
    await says(frame, '2,499 rows went in.');
    await click(frame, 'Done');
    await untilClosed(page);

    const numbers = Array.from({ length: 2500 }, (_, index) => index + 2);
    expect(await page.evaluate('taken')).toEqual(numbers.filter((number) => number !== 1502));
    expect(await page.evaluate('reported')).toEqual([1502]);
    expect(await page.evaluate('results')).toMatchObject([
      { status: 'failed', delivered: 1000 },
      { status: 'failed', delivered: 1999 },
      { status: 'completed', read: 2500, delivered: 2499, failed: 1 },
    ]);
  });

  it('gives the rest as a file that imports to the same values, and asks before it is lost', async () => {
    const page = await openPage((await serveExample()).site);
    await launchWith(page, HOLD_CALLS);
    const frame = await widgetFrame(page);
    const first = Array.from({ length: 1000 }, (_, n) => `c${n}@example.com;Ada;0,5;25.03.1990`);
    const rest = [
      'x@example.com;;1,250;01.02.1990',
      'y@example.com;Nobody;;',
      'z@example.com;Zoë;;',
    ];
    await review(frame, csv('Email;First name;Balance;Born', ...first, ...rest));
    await frame.getByRole('gridcell', { name: 'Ada' }).first().click();
    for (const key of ['Control+End', 'ArrowUp', 'ArrowUp', 'ArrowLeft', 'ArrowLeft'])
      await page.keyboard.press(key);
    await frame.getByRole('gridcell', { name: 'x@example.com' }).waitFor();
    await page.keyboard.type('Xi');
    await page.keyboard.press('Enter');
    await click(frame, 'Start import');
    await answerCall(page, 0, 'go()');
    await answerCall(page, 1, "stop(new Error('Your plan is full.'))");
    await says(frame, '2 valid rows of people.csv have not gone in');

    await click(frame, 'Done');
    await says(frame, 'Close without the rest?');
    await click(frame, 'Go back');
    const file = await download(page, () => pickFromMenu(frame, 'Download the rest', 'CSV'));
    expect(file.name).toBe('people-remaining-rows.csv');
    await click(frame, 'Done');
    await untilClosed(page);

    await launchWith(page, HOLD_CALLS);
    const second = await widgetFrame(page);
    await review(second, file.bytes.toString());
    await click(second, 'Start import');
    await answerCall(page, 2, 'go()');
    await says(page, 'completed: 2 added, 0 failed');
    expect(await page.evaluate('calls[2].rows')).toEqual([
      { email: 'x@example.com', firstName: 'Xi', balance: '1.25', born: '1990-02-01' },
      { email: 'z@example.com', firstName: 'Zoë', balance: null, born: null },
    ]);
  });

  it.each([
    ['hangs', 'rows.length', 1000],
    ['ends in time', 'go()', 2000],
  ])('calls onComplete when it is stopped during a call that %s', async (_, answer, delivered) => {
    const page = await openPage((await serveExample()).site);
    await launchWith(page, `${HOLD_CALLS}, ${RECORD_RESULTS}`);
    const frame = await widgetFrame(page);
    await review(frame, customersCsv(2500));
    await click(frame, 'Start import');
    await answerCall(page, 0, 'go()');
    await page.waitForFunction('calls.length > 1');
    await click(page, 'Close');
    await click(frame, 'Stop and close');
    await says(frame, 'Stopping…');
    await answerCall(page, 1, answer);
    await untilClosed(page);
    expect(await page.evaluate('results')).toMatchObject([{ status: 'cancelled', delivered }]);
    expect(await page.evaluate('calls.length')).toBe(2);
  });
});

describeBrowser('Escape in the widget', () => {
  it('asks before it drops a choice of columns, and not before any', async () => {
    const page = await openPage((await serveExample()).site);
    const path = scratchFile('people.csv', csv('Email,First name,Zzz', 'a@example.com,Ada,King'));
    async function openFile() {
      await click(page, 'Import customers');
      const frame = await widgetFrame(page);
      await chooseFile(frame, path);
      await says(frame, 'fails alone');
      return frame;
    }
    await openFile();
    await page.keyboard.press('Escape');
    await untilClosed(page);

    const frame = await openFile();
    const field = frame.getByRole('combobox', { name: 'Field for Zzz' });
    await field.click();
    await frame.getByRole('option', { name: 'Last name' }).click();
    await page.keyboard.press('Escape');
    await click(frame, 'Keep editing');
    expect(await field.inputValue()).toBe('Last name');
    await click(page, 'Close');
    await click(frame, 'Close and drop the edits');
    await untilClosed(page);
  });
});

describeBrowser('with site data blocked', () => {
  it('the dashboard signs in, imports and signs out', async () => {
    const { url, count } = await serveCustomers();
    const page = await openWithSiteDataBlocked(url);
    await page.getByLabel('Access token').fill(BACKEND_TOKEN);
    await click(page, 'Sign in');
    await chooseFile(page, scratchFile('customers.csv', customersCsv(2)));
    await click(page, 'Review the rows');
    await says(page, '2 rows, and no problems.');
    await click(page, 'Start import');
    await untilStatus(page, 'Completed');
    expect(await count()).toBe(2);
    await page.getByRole('button', { name: /^Signed in/ }).click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await page.getByLabel('Access token').waitFor();
  });

  it('the widget imports', async () => {
    const { site, count } = await serveExample();
    const page = await openWithSiteDataBlocked(site);
    await click(page, 'Import customers');
    const frame = await widgetFrame(page);
    await review(frame, customersCsv(2));
    await click(frame, 'Start import');
    await says(page, 'completed: 2 added');
    expect(await count()).toBe(2);
  });
});

describeBrowser('a browser that is too old', () => {
  /** Asks for a selector that no browser has, in place of `:has`. */
  async function openAsOld(url: string, served: string): Promise<Page> {
    const page = await openPage('about:blank');
    await page.route(served, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: (await response.text()).replace(':has(', ':lacks(') });
    });
    await page.goto(url);
    return page;
  }

  it('is told so in place of the dashboard', async () => {
    const { url } = await serveCustomers();
    const page = await openAsOld(url, `${url}/`);
    expect(await page.locator('body').innerText()).toMatch(/^This browser is too old.*version\.$/);
  });

  it('is told so in place of the widget', async () => {
    const { site, url } = await serveExample();
    const page = await openAsOld(site, `${url}/widget.js`);
    const alerts: string[] = [];
    page.on('dialog', (dialog) => {
      alerts.push(dialog.message());
      void dialog.accept();
    });
    await launchWith(page, 'onClose: () => (window.isClosed = true)');
    await page.waitForFunction('window.isClosed');
    expect(alerts).toEqual([expect.stringContaining('This browser is too old')]);
  });
});
