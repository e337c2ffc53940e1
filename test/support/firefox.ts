import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { firefox, type Browser, type Frame, type Page } from 'playwright-core';
import { openIn, WINDOW } from './browser.js';
import { waitFor } from './wait.js';

export const describeFirefox = process.env.TEST_FIREFOX ? describe : describe.skip;

type Preferences = Record<string, string | number | boolean>;

/** Playwright's own preferences leave these on. Firefox resolves `localhost` without asking DNS. */
const LOOPBACK_ONLY: Preferences = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'dom.push.connection.enabled': false,
  'browser.region.network.url': '',
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

const FOR_TESTS: Preferences = {
  // Playwright's clicks and keys don't reach a frame in another process. Origins stay apart all the same.
  'fission.webContentIsolationStrategy': 0,
  'ui.prefersReducedMotion': 1,
};

/** Firefox is slow to start, so tests that ask for the same preferences share one. */
const browsers = new Map<string, Promise<Browser>>();

const downloadsPath = mkdtempSync(join(tmpdir(), 'rowgate-downloads-'));

afterAll(async () => {
  for (const browser of browsers.values()) await (await browser).close();
  rmSync(downloadsPath, { recursive: true, force: true });
});

/** Opens a tab of its own in the system's Firefox, which the channel drives over WebDriver BiDi. */
export async function openInFirefox(url: string, preferences: Preferences = {}): Promise<Page> {
  const key = JSON.stringify(preferences);
  const browser =
    browsers.get(key) ??
    firefox.launch({
      channel: 'moz-firefox',
      executablePath: process.env.TEST_FIREFOX,
      downloadsPath,
      firefoxUserPrefs: { ...LOOPBACK_ONLY, ...FOR_TESTS, ...preferences },
      // Without it, a release build ignores `services.settings.server`.
      env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    });
  browsers.set(key, browser);
  return openIn(await (await browser).newContext(WINDOW), url);
}

/** Over BiDi, Playwright can fill a file input only in the page. So the page passes the file on. */
export async function chooseFileInFrame(frame: Frame, path: string): Promise<void> {
  await frame.getByLabel('File to import').evaluate((input: HTMLInputElement) => {
    addEventListener('message', ({ data }) => {
      if (!(data instanceof File)) return;
      const transfer = new DataTransfer();
      transfer.items.add(data);
      input.files = transfer.files;
      input.dispatchEvent(new Event('change', { bubbles: true }));
    });
  });
  const page = frame.page();
  await page.evaluate("document.body.insertAdjacentHTML('beforeend', '<input id=file type=file>')");
  await page.locator('#file').setInputFiles(path);
  await page.locator('iframe').evaluate(({ contentWindow, src }: HTMLIFrameElement) => {
    const input = document.querySelector<HTMLInputElement>('#file');
    contentWindow?.postMessage(input?.files?.[0], new URL(src).origin);
    input?.remove();
  });
}

/** Over BiDi, Playwright misses the download of a blob. Firefox keeps the file empty until it is whole. */
export async function downloaded(name: string): Promise<Buffer> {
  const path = join(downloadsPath, name);
  await waitFor(name, () => existsSync(path) && readFileSync(path).length > 0);
  return readFileSync(path);
}
