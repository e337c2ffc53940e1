// Installs and builds whatever is missing or stale. Plain JavaScript: it runs before any install.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const BUILD_STAMP = 'dist/.built';
const INSTALL_STAMP = 'node_modules/.package-lock.json';
const BUILD_INPUTS = ['apps', 'libs', 'tsconfig.json', 'tsconfig.build.json', INSTALL_STAMP];

process.chdir(join(import.meta.dirname, '..'));

function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return 0;
  if (!stats.isDirectory()) return stats.mtimeMs;
  const changes = readdirSync(path).map((name) => lastChange(join(path, name)));
  return Math.max(stats.mtimeMs, ...changes);
}

function run(command) {
  const env = { ...process.env, ENSURE_BUILT_IS_RUNNING: 'true' };
  // Standard output stays free for the command that follows.
  const { status } = spawnSync(command, { env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// npm runs `prepare` after every install, the one below included.
if (process.env.ENSURE_BUILT_IS_RUNNING) process.exit();

const isPacking = ['pack', 'publish'].includes(process.env.npm_command);
const followsInstall = process.env.npm_lifecycle_event === 'prepare' && !isPacking;
if (followsInstall && !existsSync('node_modules/vite')) {
  console.error('Not building, since the development dependencies were left out.');
  process.exit();
}

if (!followsInstall && lastChange('package-lock.json') > lastChange(INSTALL_STAMP)) {
  console.error(
    "Installing dependencies… This takes some minutes if SQLite's driver has to be compiled.",
  );
  run('npm ci --include=dev --no-audit --no-fund');
}

const isStale = Math.max(...BUILD_INPUTS.map(lastChange)) > lastChange(BUILD_STAMP);
if (isStale || process.argv.includes('--force')) {
  console.error('Building…');
  rmSync('dist', { recursive: true, force: true });
  run('npx --no -- tsc -p tsconfig.build.json');
  // The widget's loader alone is compiled against the DOM.
  run('npx --no -- tsc -p libs/widget');
  run('npx --no -- vite build apps/dashboard --logLevel warn');
  chmodSync('dist/apps/cli/src/main.js', 0o755);
  writeFileSync(BUILD_STAMP, '');
}
