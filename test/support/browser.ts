import axe from 'axe-core';
import {
  chromium,
  type Browser,
  type BrowserContext,
  type Frame,
  type Page,
} from 'playwright-core';
import { defer } from './cleanup.js';

export const describeBrowser = process.env.TEST_CHROMIUM ? describe : describe.skip;

/** Chromium draws its own toolbar as a web page, which takes a third of each test's processor time. */
const UNWANTED_FEATURES = [
  ...[
    'InitialWebUI',
    'WebUIReloadButton',
    'PreloadTopChromeWebUI',
    'SpareRendererForSitePerProcess',
  ],
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup'],
  // The flag replaces Playwright's own, which has these.
  ...[
    'ThirdPartyStoragePartitioning',
    'HttpsUpgrades',
    'PaintHolding',
    'MediaRouter',
    'OptimizationHints',
    'NetworkTimeServiceQuerying',
  ],
];

export const CHROMIUM = {
  executablePath: process.env.TEST_CHROMIUM,
  args: ['--disable-quic', '--disable-gpu', `--disable-features=${UNWANTED_FEATURES.join()}`],
};

export const WINDOW = { locale: 'en-US', viewport: { width: 1280, height: 900 } };

let browser: Promise<Browser> | undefined;

afterAll(async () => (await browser)?.close());

/** Opens a tab of its own. */
export async function openPage(url: string): Promise<Page> {
  browser ??= chromium.launch(CHROMIUM);
  return openIn(await (await browser).newContext({ ...WINDOW, reducedMotion: 'reduce' }), url);
}

/** The context ends with the test, which fails if the page throws. */
export async function openIn(context: BrowserContext, url: string): Promise<Page> {
  const page = await context.newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  defer(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export async function chooseFile(page: Page | Frame, path: string): Promise<void> {
  await page.getByLabel('File to import').setInputFiles(path);
}

export async function choose(page: Page, label: string, option: string): Promise<void> {
  await page.getByRole('combobox', { name: label, exact: true }).click();
  await page.getByRole('option', { name: option, exact: true }).click();
}

export async function click(page: Page | Frame, button: string): Promise<void> {
  await page.getByRole('button', { name: button, exact: true }).click();
}

export async function untilStatus(page: Page | Frame, status: string): Promise<void> {
  await page.getByRole('status').getByText(status, { exact: true }).waitFor();
}

/** The count that the page shows under this label. */
export async function figure(page: Page | Frame, label: string): Promise<number> {
  const text = await page.locator(`dt:text-is("${label}") ~ dd`).first().innerText();
  return Number(text.replaceAll(',', ''));
}

/** Asserts that axe finds no serious or critical violation, in light and in dark colours. */
export async function expectAccessible(page: Page | Frame): Promise<void> {
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    await ('page' in page ? page.page() : page).emulateMedia({ colorScheme });
    await page.locator(`html[data-mantine-color-scheme="${colorScheme}"]`).waitFor();
    // Contrast can't be judged while something fades.
    await page.evaluate(`Promise.allSettled(
      document.getAnimations()
        .filter(({ effect }) => effect.getTiming().iterations !== Infinity)
        .map(({ finished }) => finished),
    ).then(() => undefined)`);
    const { violations } = await page.evaluate<axe.AxeResults>(
      "axe.run({ resultTypes: ['violations'] })",
    );
    const faults = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${colorScheme} ${id}: ${failureSummary} ${html}`),
      );
    expect(faults).toEqual([]);
  }
}
