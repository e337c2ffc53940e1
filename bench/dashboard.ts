import { chromium, type Browser, type Page } from 'playwright-core';
import { peakOf, withServer } from './server.js';

export interface Dashboard {
  page: Page;
  /** Peak resident bytes so far. */
  memory: () => Promise<{ tab: number; server: number }>;
}

const PATIENCE_MS = 30 * 60_000;

/** Serves a database, and opens its dashboard in Chromium for as long as `work` lasts. */
export function withDashboard<Result>(
  executablePath: string,
  serveOptions: string[],
  work: (dashboard: Dashboard) => Promise<Result>,
): Promise<Result> {
  return withServer(serveOptions, async ({ url, pid }) => {
    const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
    try {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      page.setDefaultTimeout(PATIENCE_MS);
      await page.goto(url);
      await page.getByLabel('File to import').waitFor({ state: 'attached' });
      return await work({
        page,
        memory: async () => ({ tab: await peakOfTab(browser), server: peakOf(pid) }),
      });
    } finally {
      await browser.close();
    }
  });
}

async function peakOfTab(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return Math.max(
    ...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakOf(id)),
  );
}
