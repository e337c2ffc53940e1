import { join } from 'node:path';
import { runCommand } from '../command.js';
import { BenchDatabase } from '../database.js';
import { digestOf, writeCsv, type Digest } from '../shape.js';
import { customer, CUSTOMERS, STORED_CUSTOMERS } from '../shapes/customers.js';
import { compare, type BenchOptions } from '../suite.js';

const NO_ROWS: Digest = { rows: 0, sum: 0n };
const ROWS_FAILED = 3;
const ROWS_PER_DUPLICATE = 100;

function isDuplicate(index: number): boolean {
  return index % ROWS_PER_DUPLICATE === ROWS_PER_DUPLICATE - 1;
}

/** A duplicate repeats a row just before it or far before it, in turn. */
function customerOrDuplicate(index: number): string[] {
  if (!isDuplicate(index)) return customer(index);
  const isNear = Math.floor(index / ROWS_PER_DUPLICATE) % 2 === 0;
  return customer(isNear ? index - 5 : Math.floor(index / 4) * 2);
}

function distinctCustomer(index: number): string[] {
  return customer(index + Math.floor(index / (ROWS_PER_DUPLICATE - 1)));
}

/** The other modes and ways to run, beside a plain `create` of the same file. */
export async function modesSuite(options: BenchOptions): Promise<void> {
  const { folder, rows } = options;
  const [all, half, duplicates] = [
    join(folder, 'all.csv'),
    join(folder, 'half.csv'),
    join(folder, 'duplicates.csv'),
  ];
  const whole = writeCsv(all, CUSTOMERS, rows);
  writeCsv(half, STORED_CUSTOMERS, Math.ceil(rows / 2));
  writeCsv(duplicates, { ...CUSTOMERS, rowAt: customerOrDuplicate }, rows);
  const distinct = digestOf(
    { rowAt: distinctCustomer },
    rows - Math.floor(rows / ROWS_PER_DUPLICATE),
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
    let createdBy = '';
    const create = async (): Promise<void> => {
      createdBy = (await runCommand(importing(all))).id;
    };

    await compare(
      [
        database.checkedCase('create', whole, () => runCommand(importing(all))),
        database.checkedCase('dry run', NO_ROWS, () => runCommand(importing(all, '--dry-run'))),
        database.checkedCase(
          'undo',
          NO_ROWS,
          () => runCommand(['undo', createdBy, ...where]),
          create,
        ),
        database.checkedCase('1% duplicate keys', distinct, () =>
          runCommand(importing(duplicates), ROWS_FAILED),
        ),
        database.checkedCase('all or nothing', whole, () => runCommand(importing(all, '--atomic'))),
        database.checkedCase(
          'replace of half as many rows',
          whole,
          () => runCommand(importing(all, '--mode', 'replace')),
          () => database.loadData(half),
        ),
      ],
      options,
    );
  });
}
