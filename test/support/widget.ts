import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Frame, Page } from 'playwright-core';
import type { Mode } from '#protocol';
import { chooseFile, click } from './browser.js';
import { defer, scratchFile } from './cleanup.js';
import { BACKEND_TOKEN, serveCustomers } from './customers.js';
import { freePort, waitFor } from './wait.js';

interface Example {
  isAllowed?: boolean;
  host?: string;
  modes?: Mode[];
}

/** Runs `examples/html` on `localhost`, which to a browser is another site than Rowgate's 127.0.0.1. */
export async function serveExample({ isAllowed = true, host = 'localhost', modes }: Example = {}) {
  const port = await freePort();
  const site = `http://${host}:${port}`;
  const rowgate = await serveCustomers({ allowedOrigins: isAllowed ? [site] : [], modes });
  const child = spawn(process.execPath, ['examples/html/server.js'], {
    env: { PORT: String(port), ROWGATE_URL: rowgate.url, ROWGATE_TOKEN: BACKEND_TOKEN },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  defer(() => child.kill());
  await once(child.stdout, 'data');
  return { ...rowgate, site };
}

export async function widgetFrame(page: Page): Promise<Frame> {
  const frame = await waitFor('the frame', () =>
    page.frames().find((each) => each.url().includes('widget.html')),
  );
  await frame.getByRole('main').waitFor();
  return frame;
}

/** Opens the widget with the example's options, and these others, which are given as source code. */
export async function launchWith(page: Page, more: string): Promise<void> {
  await page.evaluate(`void (window.widget = launchRowgate({ ...options, ${more} }))`);
}

export async function review(frame: Frame, text: string): Promise<void> {
  await chooseFile(frame, scratchFile('people.csv', text));
  await click(frame, 'Review the rows');
  await frame.getByRole('heading', { name: 'Review the rows' }).waitFor();
}

export function untilClosed(page: Page): Promise<void> {
  return page.locator('rowgate-widget').waitFor({ state: 'detached' });
}

export function says(where: Page | Frame, text: string | RegExp): Promise<void> {
  return where.getByText(text).first().waitFor();
}
