// `npm run check:package`: real installs from the registry, too slow for every change.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '../support/cleanup.js';
import { createDatabase } from '../support/databases.js';
import { expectCommandToWork, importPeople, pack, run } from './consumer.js';
import { copyExample, expectExampleToWork } from './example.js';

const TIME_TO_COMPILE = 30 * 60_000;
const INSTALL = ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline'];
const BINDING = 'node_modules/better-sqlite3/build/Release/better_sqlite3.node';

const OLDEST_HOST = {
  '@nestjs/common': '^11',
  '@nestjs/core': '^11',
  '@nestjs/platform-express': '^11',
  '@nestjs/typeorm': '^11',
  'class-validator': '^0.14',
  typeorm: '^0.3',
  typescript: '~5.9',
};

async function installAlone(source: string, env = {}) {
  const folder = scratchFolder();
  await run(folder, [...INSTALL, '--prefix', folder, source], env);
  return folder;
}

it(
  'installs from the tarball',
  async () => expectCommandToWork(await installAlone((await pack()).tarball)),
  TIME_TO_COMPILE,
);

it(
  'installs the last commit from a git URL',
  async () => {
    const commit = (await run('.', ['git', 'rev-parse', 'HEAD'])).trim();
    await expectCommandToWork(await installAlone(`git+${pathToFileURL('.')}#${commit}`));
  },
  TIME_TO_COMPILE,
);

it(
  'installs without a compiler, for MariaDB',
  async () => {
    const noCompiler = { CC: 'false', CXX: 'false', npm_config_build_from_source: 'true' };
    const folder = await installAlone((await pack()).tarball, noCompiler);
    expect(existsSync(join(folder, BINDING))).toBe(false);
    await expectCommandToWork(folder, (await createDatabase('MariaDB', [])).url);
    expect((await importPeople(folder)).stderr).toContain('npm install better-sqlite3');
  },
  TIME_TO_COMPILE,
);

it.each([
  ['its own versions', {}],
  ['the oldest major versions', OLDEST_HOST],
])(
  'joins the Nest example on %s, and shares its packages',
  async (_, versions) => {
    const folder = copyExample();
    const path = join(folder, 'package.json');
    const manifest = JSON.parse(readFileSync(path, 'utf8'));
    for (const [name, range] of Object.entries(versions)) {
      manifest[name in manifest.dependencies ? 'dependencies' : 'devDependencies'][name] = range;
    }
    writeFileSync(path, JSON.stringify(manifest));
    await run(folder, [...INSTALL, '--ignore-scripts']);
    await run(folder, [...INSTALL, '--ignore-scripts', (await pack()).tarball]);
    cpSync(resolve(BINDING), join(folder, BINDING));

    const shared = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).peerDependencies);
    const query = shared.map((name) => `[name="${name}"]`).join(', ');
    const copies: { name: string; version: string }[] = JSON.parse(
      await run(folder, ['npm', 'query', query]),
    );
    console.log(copies.map(({ name, version }) => `${name} ${version}`).join('\n'));
    expect(copies.map(({ name }) => name).sort()).toEqual(shared.sort());
    await expectExampleToWork(folder);
    await expectCommandToWork(folder);
  },
  TIME_TO_COMPILE,
);
