// A long run of the fault suite: npm run faults -- [--seed N] [--count N]
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';

const { seed, count } = parseArgs({
  options: {
    seed: { type: 'string', default: String(randomInt(1_000_000)) },
    count: { type: 'string', default: '200' },
  },
}).values;
if (!/^\d{1,9}$/.test(seed) || !/^[1-9]\d*$/.test(count)) {
  console.error('--seed and --count take whole numbers.');
  process.exit(2);
}

console.log(`${count} faults. To repeat them: npm run faults -- --seed ${seed} --count ${count}`);
const flags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
const jest = ['node_modules/jest/bin/jest.js', '--verbose', 'test/faults/random'];
const { status } = spawnSync(process.execPath, [...flags, ...jest], {
  stdio: 'inherit',
  env: { ...process.env, FAULT_SEED: seed, FAULT_COUNT: count },
});
process.exitCode = status ?? 1;
