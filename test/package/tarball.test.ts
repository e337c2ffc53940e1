import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { click, describeBrowser, openPage } from '../support/browser.js';
import { scratchFolder } from '../support/cleanup.js';
import { attempt, expectCommandToWork, importPeople, pack, run } from './consumer.js';
import { copyExample, expectExampleToWork } from './example.js';

const TIME_LIMIT = 180_000;

function readManifest(folder: string) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

function link(target: string, path: string) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** Unpacks the tarball beside the checkout's copies of what it declares, and no other package. */
async function installOffline(folder: string, more: string[] = []) {
  const home = join(folder, 'node_modules/rowgate');
  mkdirSync(home, { recursive: true });
  await run(home, ['tar', '-xzf', (await pack()).tarball, '--strip-components=1']);
  const { bin, dependencies, peerDependencies } = readManifest(home);
  for (const name of new Set([...Object.keys({ ...dependencies, ...peerDependencies }), ...more])) {
    link(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  link(join(home, bin.rowgate), join(folder, 'node_modules/.bin/rowgate'));
}

it(
  'packs only what is needed, and publint and attw find nothing wrong',
  async () => {
    const { tarball, paths } = await pack();
    const needed = /^(package\.json|README\.md|LICENSE|dist\/(apps|libs)\/.*)$/;
    expect(paths.filter((path) => !needed.test(path) || /\.(map|test\..*)$/.test(path))).toEqual(
      [],
    );

    const findings = await Promise.all([
      attempt('.', ['node_modules/.bin/publint', 'run', tarball, '--strict']),
      attempt('.', ['node_modules/.bin/attw', tarball, '--profile', 'esm-only']),
    ]);
    expect(findings.filter(({ code }) => code !== 0)).toEqual([]);
  },
  TIME_LIMIT,
);

it(
  "says how to get SQLite's binary, and with it imports, generates and serves",
  async () => {
    const folder = scratchFolder();
    await installOffline(folder);
    const missing = await importPeople(folder);
    expect(missing).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('npm install better'),
    });

    link(resolve('node_modules/better-sqlite3'), join(folder, 'node_modules/better-sqlite3'));
    await expectCommandToWork(folder);
  },
  TIME_LIMIT,
);

describeBrowser('the Nest example', () => {
  it(
    'compiles, keeps its tenants apart, and imports through the widget',
    async () => {
      const folder = copyExample();
      const { dependencies, devDependencies } = readManifest(folder);
      await installOffline(folder, Object.keys({ ...dependencies, ...devDependencies }));
      const page = await openPage(await expectExampleToWork(folder));

      await page.getByLabel('User').fill('ben');
      await page.getByLabel('Password').fill('demo');
      await click(page, 'Sign in');
      await click(page, 'Import products');
      const widget = page.frameLocator('iframe');
      await widget.getByLabel('File to import').setInputFiles(join(folder, 'products.csv'));
      await widget.getByRole('button', { name: 'Start import', exact: true }).click();
      await page.getByText('TP-200: Teapot, 18.50').waitFor();
      expect(await page.locator('#products li').allTextContents()).toEqual([
        'KT-100: Copper kettle, 45.00',
        'TP-200: Teapot, 18.50',
      ]);
    },
    TIME_LIMIT,
  );
});
