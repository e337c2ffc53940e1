import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { chromium, type Browser } from 'playwright-core';
import { COMMAND } from './command.js';
import { timed, type Measurement } from './suite.js';

export interface BrowserRun extends Measurement {
  /** From choosing the file until its first rows show. */
  previewSeconds: number;
}

const PATIENCE_MS = 30 * 60_000;

/** Imports a file through the dashboard, timed from choosing it to the end. */
export async function importInBrowser(
  executablePath: string,
  database: string,
  path: string,
): Promise<BrowserRun> {
  const server = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', '--database', database]);
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  try {
    const [greeting] = (await once(server.stdout, 'data')) as [Buffer];
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(/http\S+/.exec(greeting.toString())?.[0] ?? '');
    const input = page.getByLabel('File to import');
    await input.waitFor({ state: 'attached' });

    const previewSeconds = await timed(async () => {
      await input.setInputFiles(path);
      await page.getByRole('region', { name: 'The first rows' }).waitFor();
    });
    const rest = await timed(async () => {
      await page.getByRole('button', { name: 'Start import' }).click();
      await page.getByRole('status').getByText('Completed').waitFor();
    });
    const memory = { tab: await peakOfTab(browser), server: peakOf(server.pid ?? 0) };
    return { seconds: previewSeconds + rest, previewSeconds, memory };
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
