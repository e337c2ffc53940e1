import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const FLAGS = [
  '--headless',
  '--window-size=1440,1040',
  '--remote-debugging-port=0',
  '--no-first-run',
  '--disable-quic',
  '--disable-sync',
  '--disable-extensions',
  '--disable-component-update',
  '--disable-background-networking',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** Runs a Chromium that its driver can leave and come back to, for as long as `work` lasts. */
export async function withChromium<Result>(
  executablePath: string,
  work: (debuggingUrl: string) => Promise<Result>,
): Promise<Result> {
  const profile = await mkdtemp(join(tmpdir(), 'rowgate-chromium-'));
  const browser = spawn(executablePath, [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(browser, 'exit');
  const stop = (): boolean => browser.kill();
  process.once('exit', stop);
  try {
    const debuggingUrl = await readDebuggingUrl(browser.stderr);
    browser.stderr.resume();
    return await work(debuggingUrl);
  } finally {
    process.off('exit', stop);
    stop();
    await exited;
    // Its helper processes write there for a moment longer.
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}

async function readDebuggingUrl(log: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface(log)) {
    const address = /DevTools listening on ws:\/\/([^/]+)/.exec(line)?.[1];
    if (address) return `http://${address}`;
  }
  throw new Error('Chromium did not start.');
}
