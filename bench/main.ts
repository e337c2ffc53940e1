// npm run bench -- [SUITE]... [--rows N] [--runs N] [--only WORD]
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Suite } from './suite.js';
import { browserSuite } from './suites/browser.js';
import { createSuite } from './suites/create.js';
import { loadSuite } from './suites/load.js';
import { matchSuite } from './suites/match.js';
import { modesSuite } from './suites/modes.js';
import { readSuite } from './suites/read.js';
import { reviewSuite } from './suites/review.js';
import { serversSuite } from './suites/servers.js';

const SUITES: Record<string, Suite> = {
  create: createSuite,
  modes: modesSuite,
  read: readSuite,
  match: matchSuite,
  browser: browserSuite,
  review: reviewSuite,
  load: loadSuite,
  servers: serversSuite,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: 'string', default: '1000000' },
    runs: { type: 'string', default: '3' },
    only: { type: 'string', default: '' },
  },
});

const folder = mkdtempSync(join(tmpdir(), 'rowgate-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

console.log(`${cpus().length} cores of ${cpus()[0]?.model ?? 'unknown'}, Node ${process.version}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  const suite = SUITES[name];
  if (!suite) throw new Error(`The suites are: ${Object.keys(SUITES).join(', ')}.`);
  console.log(`\n## ${name}\n`);
  await suite({ folder, rows: Number(values.rows), runs: Number(values.runs), only: values.only });
}
