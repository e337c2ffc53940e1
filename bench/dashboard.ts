import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Browser, type Page } from 'playwright-core';
import { withChromium } from './chromium.js';
import { cpuSecondsOf, peakOf } from './processes.js';
import { withServer } from './server.js';

/** Peak resident bytes so far, and processor seconds since the page was ready. */
interface Usage {
  memory: { tab: number; server: number };
  cpu: { Chromium: number; server: number };
}

interface Driver {
  browser: Browser;
  page: Page;
}

const PATIENCE_MS = 30 * 60_000;
const TITLE_POLL_MS = 250;

/** The dashboard of a new server, open in a new Chromium. */
export class Dashboard {
  private cpuAtStart: Usage['cpu'] = { Chromium: 0, server: 0 };

  private constructor(
    private driver: Driver,
    private readonly debuggingUrl: string,
    private readonly serverPid: number,
  ) {}

  static use<Result>(
    executablePath: string,
    serveOptions: string[],
    work: (dashboard: Dashboard) => Promise<Result>,
  ): Promise<Result> {
    return withServer(serveOptions, ({ url, pid }) =>
      withChromium(executablePath, async (debuggingUrl) => {
        const dashboard = new Dashboard(await attach(debuggingUrl), debuggingUrl, pid);
        await dashboard.page.goto(url);
        await dashboard.page.getByLabel('File to import').waitFor({ state: 'attached' });
        dashboard.cpuAtStart = (await dashboard.usage()).cpu;
        return work(dashboard).finally(() => dashboard.driver.browser.close());
      }),
    );
  }

  get page(): Page {
    return this.driver.page;
  }

  /**
   * Starts the import and waits for its end. Playwright lets go meanwhile, since it has the browser
   * copy every socket message to it, which costs as much as reading and sending the file.
   */
  async import(): Promise<void> {
    // Plain selectors: searching by role would itself keep the page busy.
    await this.page.click('button:enabled:has-text("Start import")');
    await this.page.waitForURL(/\/imports\//);
    await this.driver.browser.close();
    do await sleep(TITLE_POLL_MS);
    while (await this.titleShowsProgress());
    this.driver = await attach(this.debuggingUrl);
    await this.page.waitForSelector('[role=status]:has-text("Completed")');
  }

  async usage(): Promise<Usage> {
    const session = await this.driver.browser.newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const tabs = processInfo.filter(({ type }) => type === 'renderer');
    const browserSeconds = processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    return {
      memory: {
        tab: Math.max(...tabs.map(({ id }) => peakOf(id))),
        server: peakOf(this.serverPid),
      },
      cpu: {
        Chromium: browserSeconds - this.cpuAtStart.Chromium,
        server: cpuSecondsOf(this.serverPid) - this.cpuAtStart.server,
      },
    };
  }

  private async titleShowsProgress(): Promise<boolean> {
    const response = await fetch(`${this.debuggingUrl}/json/list`);
    const targets = (await response.json()) as { title: string }[];
    return targets.some(({ title }) => /^\d+%/.test(title));
  }
}

async function attach(debuggingUrl: string): Promise<Driver> {
  const browser = await chromium.connectOverCDP(debuggingUrl, { isLocal: true });
  const page = browser.contexts()[0]?.pages()[0];
  if (!page) throw new Error('Chromium has no tab.');
  page.setDefaultTimeout(PATIENCE_MS);
  return { browser, page };
}
