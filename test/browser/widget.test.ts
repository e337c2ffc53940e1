import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { launchRowgate } from '../../libs/widget/src/public.js';
import {
  chooseFile,
  click,
  describeBrowser,
  expectAccessible,
  openPage,
  untilStatus,
} from '../support/browser.js';
import { scratchFile } from '../support/cleanup.js';
import { customersCsv } from '../support/customers.js';
import { download } from '../support/dashboard.js';
import { freePort, waitFor } from '../support/wait.js';
import {
  launchWith,
  review,
  says,
  serveExample,
  untilClosed,
  widgetFrame,
} from '../support/widget.js';

const PAGE_STATE = '[document.title, location.href, history.length]';

it('has a loader under 10 kB gzipped, which can be imported without a browser', () => {
  expect(gzipSync(readFileSync('dist/apps/dashboard/widget.js')).length).toBeLessThan(10_000);
  expect(() => launchRowgate({ url: '/rowgate', importer: 't' })).toThrow('needs a browser');
});

describeBrowser('the widget', () => {
  it('imports from another site, retries and undoes, and leaves the page as it was', async () => {
    const { site, count } = await serveExample();
    const page = await openPage(site);
    const before = await page.evaluate(PAGE_STATE);
    await click(page, 'Import customers');
    const frame = await widgetFrame(page);
    await page.getByRole('dialog', { name: 'Customers' }).waitFor();
    await expectAccessible(frame);
    await click(frame, 'Template');
    const template = await download(page, () =>
      frame.getByRole('menuitem', { name: 'CSV' }).click(),
    );
    expect(template.bytes.toString()).toContain('First name');

    await review(frame, customersCsv(3, { 1: 'Nobody' }));
    await says(frame, '1 of 3 rows has a problem');
    await click(frame, 'Start import');
    await says(page, 'completed: 2 added, 1 failed');
    await says(frame, 'That is not a name.');
    await expectAccessible(frame);
    expect(await frame.getByRole('link').allInnerTexts()).toEqual([
      'Import another file',
      'Fix and retry',
    ]);

    await frame.getByRole('link', { name: 'Fix and retry' }).click();
    await frame.getByRole('gridcell', { name: 'Nobody' }).click();
    // The first Escape only ends the editing of the cell.
    await page.keyboard.type('X');
    await page.keyboard.press('Escape');
    await page.keyboard.type('Bo');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Escape');
    await click(frame, 'Keep editing');
    await click(frame, 'Retry the rows');
    await says(page, 'completed: 1 added, 0 failed');
    expect(await count()).toBe(3);
    await click(frame, 'Undo');
    await click(frame, 'Undo the import');
    await says(page, 'undone:');
    expect(await count()).toBe(2);

    // A private window denies another site's frame its storage, so all of that did without.
    await expect(frame.evaluate('localStorage.length')).rejects.toThrow('denied');
    await click(frame, 'Done');
    await untilClosed(page);
    expect(await page.evaluate(PAGE_STATE)).toEqual(before);
    expect(await page.evaluate('document.activeElement.id')).toBe('import');
  });

  it('keeps styles apart under a strict policy, holds the focus, and fills a phone', async () => {
    const { site, url } = await serveExample();
    const page = await openPage('about:blank');
    await page.route(`${site}/page.css`, (route) =>
      route.fulfill({
        contentType: 'text/css',
        body: `html { font-size: 40px !important }
          *, ::backdrop { color: red !important; letter-spacing: 9px !important; --text: red !important }
          body > :not(main), dialog, iframe { display: none !important; visibility: hidden !important }`,
      }),
    );
    await page.goto(site);
    await page.evaluate(`document.head.append(Object.assign(document.createElement('meta'), {
      httpEquiv: 'Content-Security-Policy',
      content: "default-src 'self'; frame-src ${url}; require-trusted-types-for 'script'",
    }))`);
    const looks = () =>
      page
        .locator('html, body, main, main *')
        .evaluateAll((all) =>
          all.map((each) => Array.from(each.computedStyleMap(), String).join()),
        );
    const before = await looks();
    await launchWith(page, "colorScheme: 'dark', color: 'rgb(200 0 100)'");
    const frame = await widgetFrame(page);

    const title = page.getByRole('dialog').getByRole('heading', { name: 'Customers' });
    expect(
      await title.evaluate((each) => {
        const { color, letterSpacing, fontSize } = getComputedStyle(each);
        return [color, letterSpacing, fontSize];
      }),
    ).toEqual(['rgb(228, 230, 238)', 'normal', '16px']);
    const brand = "getComputedStyle(document.body).getPropertyValue('--mantine-color-brand-6')";
    expect(await frame.evaluate(brand)).toBe('#c80064');
    expect(await frame.locator('html').getAttribute('data-mantine-color-scheme')).toBe('dark');

    const focused = async () =>
      (await page.evaluate('document.activeElement.shadowRoot?.activeElement?.ariaLabel')) ??
      frame.evaluate('document.hasFocus() && document.activeElement.innerText');
    await page.getByRole('button', { name: 'Close' }).focus();
    await page.keyboard.press('Shift+Tab');
    await waitFor('the last control', async () => (await focused()) === 'Template');
    await page.keyboard.press('Tab');
    await waitFor('the first control', async () => (await focused()) === 'Close');
    expect(await looks()).toEqual(before);

    await page.setViewportSize({ width: 390, height: 800 });
    expect(await page.getByRole('dialog').boundingBox()).toEqual({
      x: 0,
      y: 0,
      width: 390,
      height: 800,
    });
    await page.keyboard.press('Escape');
    await untilClosed(page);
  });

  it('goes on through the expiry of its token, and asks before it stops an import', async () => {
    const { site, shortToken, release, count } = await serveExample();
    const page = await openPage(site);
    let tokens = 0;
    await page.route('**/import-token', async (route) => {
      tokens++;
      await route.fulfill({ body: await shortToken(2) });
    });
    await click(page, 'Import customers');
    const frame = await widgetFrame(page);
    await chooseFile(frame, scratchFile('people.csv', customersCsv(3000, { 2999: 'Slow' })));
    await click(frame, 'Start import');
    await untilStatus(frame, 'Importing');

    const atStart = tokens;
    await click(page, 'Close');
    await click(frame, 'Let it run');
    await waitFor('the token to have expired', () => tokens >= atStart + 3);
    release();
    await says(page, 'completed: 3000 added, 0 failed');
    expect(await count()).toBe(3000);
  });

  it('keeps the token out of addresses and storage', async () => {
    // Another port of the same site, whose frames are allowed storage.
    const { site, count } = await serveExample({ host: '127.0.0.1' });
    const page = await openPage(site);
    const addresses: string[] = [];
    page.on('request', (request) => addresses.push(request.url()));
    await click(page, 'Import customers');
    const frame = await widgetFrame(page);
    await review(frame, customersCsv(2));
    await click(frame, 'Start import');
    await says(page, 'completed: 2 added');
    expect(await count()).toBe(2);
    const stored = 'JSON.stringify([localStorage, sessionStorage, document.cookie])';
    const traces = [...addresses, await frame.evaluate(stored), await page.evaluate(stored)];
    expect(traces.join()).not.toContain('rowgate_tmp');
  });

  it('says why it can not be opened', async () => {
    const { site, url } = await serveExample({ isAllowed: false });
    const page = await openPage(site);
    const alert = page.getByRole('alert');
    await click(page, 'Import customers');
    expect(await alert.innerText()).toContain(`Pages from ${site} may not use Rowgate at ${url}`);
    await click(page, 'Close');

    await launchWith(page, `url: 'http://127.0.0.1:${await freePort()}'`);
    expect(await alert.innerText()).toContain('Rowgate does not answer');
    await page.evaluate('widget.close()');
    await untilClosed(page);
    await expect(launchWith(page, 'onrows() {}')).rejects.toThrow('no option "onrows"');
  });

  it('shows a refused token or importer', async () => {
    const page = await openPage((await serveExample()).site);
    await launchWith(page, "token: 'wrong'");
    await says(await widgetFrame(page), 'token is not valid');
    await page.evaluate('widget.close()');
    await untilClosed(page);
    await launchWith(page, "importer: 'orders'");
    await says(await widgetFrame(page), 'orders');
  });
});

describeBrowser('onRows', () => {
  it('hands over edited, typed rows that passed on the server, and reports the others', async () => {
    const { site, count } = await serveExample();
    const page = await openPage(site);
    await launchWith(
      page,
      `onRows: (...input) => (window.got = input), onFailedRows: (rows) => (window.failed = rows)`,
    );
    const frame = await widgetFrame(page);
    await review(
      frame,
      [
        'Email;First name;Balance;Born',
        'a@example.com;Ada;1.234,50;25.03.1990',
        'b@example.com;Nobody;;',
        'a@example.com;Twin;;',
        'd@example.com;Dee;;',
      ].join('\n'),
    );
    await frame.getByRole('gridcell', { name: 'Dee' }).click();
    await page.keyboard.type('Di');
    await page.keyboard.press('Enter');
    await click(frame, 'Start import');
    await says(page, 'completed: 2 added, 2 failed');

    expect(await page.evaluate('got')).toEqual([
      [
        { email: 'a@example.com', firstName: 'Ada', balance: '1234.5', born: '1990-03-25' },
        { email: 'd@example.com', firstName: 'Di', balance: null, born: null },
      ],
      { sheet: 'people.csv', numbers: [2, 5] },
    ]);
    expect(await page.evaluate('failed')).toMatchObject([
      { number: 3, problems: [{ code: 'rule_failed', field: 'firstName' }] },
      { number: 4, problems: [{ code: 'duplicate' }] },
    ]);
    await says(frame, 'That is not a name.');
    await expectAccessible(frame);
    expect(await count()).toBe(0);
  });

  it('waits for each batch, and stops with the message of a rejection', async () => {
    const page = await openPage((await serveExample()).site);
    await page.evaluate('window.calls = []');
    await launchWith(
      page,
      'onRows: (rows) => new Promise((go, stop) => calls.push({ rows, go, stop }))',
    );
    const frame = await widgetFrame(page);
    await review(frame, customersCsv(3500));
    await click(frame, 'Start import');
    await page.waitForFunction('calls.length > 0');
    await page.keyboard.press('Escape');
    await click(frame, 'Let it run');
    expect(await page.evaluate('calls.length')).toBe(1);

    await page.evaluate('calls[0].go()');
    await says(frame, '1,000 of 3,500 rows');
    await page.waitForFunction('calls.length > 1');
    await page.evaluate("calls[1].stop(new Error('Your plan allows 1,000 customers.'))");
    await says(frame, 'Your plan allows 1,000 customers.');
    await says(frame, 'up to row 1,001');
    await says(page, 'failed: 1000 added');
    expect(await page.evaluate('calls.map(({ rows }) => rows[0].email)')).toEqual([
      'c0@example.com',
      'c1000@example.com',
    ]);
  });
});
