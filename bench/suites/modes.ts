import { join } from 'node:path';
import { runCommand } from '../command.js';
import { customer, digestOf, writeCustomersCsv, type Digest } from '../customers.js';
import { BenchDatabase } from '../database.js';
import { compare, type BenchOptions, type Case, type Measurement } from '../suite.js';

const NO_ROWS: Digest = { rows: 0, sum: 0 };
const ROWS_FAILED = 3;
const ROWS_PER_DUPLICATE = 100;

/** Every second customer, with a balance that the file will change. */
function storedCustomer(index: number): string[] {
  return customer(index * 2).with(6, '0.01');
}

function isDuplicate(index: number): boolean {
  return index % ROWS_PER_DUPLICATE === ROWS_PER_DUPLICATE - 1;
}

/** A duplicate repeats a row just before it or far before it, in turn. */
function customerOrDuplicate(index: number): string[] {
  if (!isDuplicate(index)) return customer(index);
  const isNear = Math.floor(index / ROWS_PER_DUPLICATE) % 2 === 0;
  return customer(isNear ? index - 5 : Math.floor(index / 4) * 2);
}

/** The other modes and ways to run, beside a plain `create` of the same file. */
export async function modesSuite(options: BenchOptions): Promise<void> {
  const { folder, rows } = options;
  const [all, half, duplicates] = [
    join(folder, 'all.csv'),
    join(folder, 'half.csv'),
    join(folder, 'duplicates.csv'),
  ];
  writeCustomersCsv(all, rows);
  writeCustomersCsv(half, Math.ceil(rows / 2), storedCustomer);
  writeCustomersCsv(duplicates, rows, customerOrDuplicate);
  const whole = digestOf(rows);
  const distinct = digestOf(rows - Math.floor(rows / ROWS_PER_DUPLICATE), (index) =>
    customer(index + Math.floor(index / (ROWS_PER_DUPLICATE - 1))),
  );

  await BenchDatabase.use(async (database) => {
    const where = ['--database', database.url];
    const importing = (path: string, ...args: string[]): string[] => [
      'import',
      path,
      '--to',
      'customers',
      ...args,
      ...where,
    ];
    const checked = (name: string, expected: Digest, run: () => Promise<Measurement>): Case =>
      database.checkedCase(name, expected, run);
    const ontoHalf = async (...args: string[]): Promise<Measurement> => {
      await database.loadData(half);
      return runCommand(importing(all, ...args));
    };

    await compare(
      [
        checked('create', whole, () => runCommand(importing(all))),
        checked('upsert, half of the keys exist', whole, () => ontoHalf('--mode', 'upsert')),
        checked('dry run', NO_ROWS, () => runCommand(importing(all, '--dry-run'))),
        checked('undo', NO_ROWS, async () =>
          runCommand(['undo', (await runCommand(importing(all))).id, ...where]),
        ),
        checked('1% duplicate keys', distinct, () =>
          runCommand(importing(duplicates), ROWS_FAILED),
        ),
        checked('all or nothing', whole, () => runCommand(importing(all, '--atomic'))),
        checked('replace of half as many rows', whole, () => ontoHalf('--mode', 'replace')),
      ],
      options,
    );
  });
}
