import { chromium, type Browser, type Page } from 'playwright-core';
import { cpuSecondsOf, peakOf } from './processes.js';
import { withServer } from './server.js';

export interface Dashboard {
  page: Page;
  usage: () => Promise<Usage>;
}

/** Peak resident bytes so far, and processor seconds since the page was ready. */
interface Usage {
  memory: { tab: number; server: number };
  cpu: { Chromium: number; server: number };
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
      const { cpu: before } = await usageOf(browser, pid);
      const usage = async (): Promise<Usage> => {
        const { memory, cpu } = await usageOf(browser, pid);
        const since = {
          Chromium: cpu.Chromium - before.Chromium,
          server: cpu.server - before.server,
        };
        return { memory, cpu: since };
      };
      return await work({ page, usage });
    } finally {
      await browser.close();
    }
  });
}

async function usageOf(browser: Browser, serverPid: number): Promise<Usage> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const tabs = processInfo.filter(({ type }) => type === 'renderer');
  return {
    memory: { tab: Math.max(...tabs.map(({ id }) => peakOf(id))), server: peakOf(serverPid) },
    cpu: {
      Chromium: processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0),
      server: cpuSecondsOf(serverPid),
    },
  };
}
