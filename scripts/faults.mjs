// A long run of the fault suite: npm run faults -- [--seed N] [--count N] [--database NAME]
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';

const { TEST_MYSQLD, ...withoutMysql } = process.env;
const AVAILABLE = ['SQLite', 'MariaDB', ...(TEST_MYSQLD ? ['MySQL'] : [])];

const { seed, count, database } = parseArgs({
  options: {
    seed: { type: 'string', default: String(randomInt(1_000_000)) },
    count: { type: 'string', default: '200' },
    database: { type: 'string' },
  },
}).values;
if (!/^\d{1,9}$/.test(seed) || !/^[1-9]\d*$/.test(count)) {
  console.error('--seed and --count take whole numbers.');
  process.exit(2);
}
const chosen = AVAILABLE.filter((name) => name.toLowerCase() === (database ?? name).toLowerCase());
if (chosen.length === 0) {
  console.error('--database takes SQLite, MariaDB or, with TEST_MYSQLD set, MySQL.');
  process.exit(2);
}

const flags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
const jest = ['node_modules/jest/bin/jest.js', '--verbose', 'test/faults/random'];
for (const name of chosen) {
  const again = `npm run faults -- --seed ${seed} --count ${count} --database ${name}`;
  console.log(`${count} faults on ${name}. To repeat them: ${again}`);
  // With TEST_MYSQLD, MySQL takes MariaDB's place.
  const env = name === 'MySQL' ? process.env : withoutMysql;
  const { status } = spawnSync(process.execPath, [...flags, ...jest, '-t', name], {
    stdio: 'inherit',
    env: { ...env, FAULT_SEED: seed, FAULT_COUNT: count },
  });
  if (status !== 0) process.exitCode = status ?? 1;
}
