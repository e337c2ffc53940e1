import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { chromium, type Browser, type Page } from 'playwright-core';
import { COMMAND } from './command.js';

export interface Dashboard {
  page: Page;
  /** Peak resident bytes so far. */
  memory: () => Promise<{ tab: number; server: number }>;
}

const PATIENCE_MS = 30 * 60_000;

/** Serves a database, and opens its dashboard in Chromium for as long as `work` lasts. */
export async function withDashboard<Result>(
  executablePath: string,
  serveOptions: string[],
  work: (dashboard: Dashboard) => Promise<Result>,
): Promise<Result> {
  const server = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', ...serveOptions]);
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  try {
    const [greeting] = (await once(server.stdout, 'data')) as [Buffer];
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(/http\S+/.exec(greeting.toString())?.[0] ?? '');
    await page.getByLabel('File to import').waitFor({ state: 'attached' });
    return await work({
      page,
      memory: async () => ({ tab: await peakOfTab(browser), server: peakOf(server.pid ?? 0) }),
    });
  } finally {
    await browser.close();
    server.kill();
  }
}

async function peakOfTab(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return Math.max(
    ...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakOf(id)),
  );
}

/** Linux only. */
function peakOf(pid: number): number {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024;
}
