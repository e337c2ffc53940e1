// Times one call in a new process, so that the lexicon's indexes and the compiler start cold.
import { readFileSync } from 'node:fs';

const { call, args } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
// The command and the dashboard have loaded these by the time that they match.
await import('#protocol');
await import('#values');

const start = performance.now();
const matching = await import('#matching');
const loaded = performance.now();
const before = process.cpuUsage();
const result = matching[call](...args);
const elapsed = performance.now() - loaded;
const { user, system } = process.cpuUsage(before);
console.log(
  JSON.stringify({ load: loaded - start, call: elapsed, cpu: (user + system) / 1000, result }),
);
