// npm run bench -- [SUITE]... [--rows N] [--quick] [--runs N] [--only WORD] [--chart FILE]
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Suite } from './suite.js';
import { browserSuite } from './suites/browser.js';
import { createSuite } from './suites/create.js';
import { largeSuite } from './suites/large.js';
import { loadSuite } from './suites/load.js';
import { matchSuite } from './suites/match.js';
import { modesSuite } from './suites/modes.js';
import { readSuite } from './suites/read.js';
import { reviewSuite } from './suites/review.js';
import { serversSuite } from './suites/servers.js';
import { shapesSuite } from './suites/shapes.js';
import { startSuite } from './suites/start.js';
import { storedSuite } from './suites/stored.js';
import { sweepSuite } from './suites/sweep.js';

const SUITES: Record<string, Suite> = {
  create: createSuite,
  shapes: shapesSuite,
  sweep: sweepSuite,
  large: largeSuite,
  start: startSuite,
  modes: modesSuite,
  stored: storedSuite,
  read: readSuite,
  match: matchSuite,
  browser: browserSuite,
  review: reviewSuite,
  load: loadSuite,
  servers: serversSuite,
};

const ROWS = { full: 1_000_000, quick: 50_000 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: 'string' },
    quick: { type: 'boolean', default: false },
    chart: { type: 'string' },
    runs: { type: 'string', default: '3' },
    only: { type: 'string', default: '' },
  },
});

const rows = Number(values.rows ?? (values.quick ? ROWS.quick : ROWS.full));
const runs = Number(values.runs);
if (![rows, runs].every((count) => Number.isSafeInteger(count) && count > 0))
  throw new Error('--rows and --runs must be whole numbers from 1.');

const folder = mkdtempSync(join(tmpdir(), 'rowgate-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

console.log(`${cpus().length} cores of ${cpus()[0]?.model ?? 'unknown'}, Node ${process.version}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  const suite = SUITES[name];
  if (!suite) throw new Error(`The suites are: ${Object.keys(SUITES).join(', ')}.`);
  console.log(`\n## ${name}\n`);
  await suite({ folder, rows, runs, only: values.only, chart: values.chart });
}
