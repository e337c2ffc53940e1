import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { writeCsv } from '../shape.js';
import { BALANCE, customer, CUSTOMERS } from '../shapes/customers.js';
import { compare, type BenchOptions, type Case } from '../suite.js';
import { writeCustomersXlsx } from '../xlsx-file.js';

const READ_FILE = fileURLToPath(new URL('../read-file.js', import.meta.url));

interface Input {
  path: string;
  rows: number;
  cents: number;
  faults: number;
}

type Report = Omit<Input, 'path'> & { seconds: number; peak: number };

/**
 * Bytes to rows, with no database. SheetJS is met at a fifth of the rows, which is 200,000 by
 * default, and growth is measured from a tenth.
 */
export async function readSuite(options: BenchOptions): Promise<void> {
  const { folder, rows } = options;
  const [fifth, tenth] = [Math.ceil(rows / 5), Math.ceil(rows / 10)];

  const workbook = await xlsxInput(folder, fifth);
  await compare(
    [
      readCase('SheetJS, xlsx', 'sheetjs', workbook),
      readCase('Rowgate, xlsx', 'rowgate', workbook),
    ],
    options,
  );

  const kinds: [string, (count: number) => Input | Promise<Input>][] = [
    ['xlsx', (count) => xlsxInput(folder, count)],
    ['CSV', (count) => csvInput(folder, count)],
    ['CSV with a stray quote', (count) => strayQuoteInput(folder, count)],
  ];
  for (const [name, write] of kinds.filter(([kind]) => kind.includes(options.only))) {
    const [small, large] = [await write(tenth), await write(rows)];
    await compare(
      [
        readCase(name, 'rowgate', small),
        readCase(name, 'rowgate', large),
        readCase(`First rows of ${name}`, 'glance', large),
      ],
      options,
    );
  }
}

function readCase(name: string, reader: 'rowgate' | 'glance' | 'sheetjs', input: Input): Case {
  return {
    name: `${name}, ${input.rows.toLocaleString('en')} rows`,
    async run() {
      const { stdout } = await promisify(execFile)(process.execPath, [
        READ_FILE,
        reader,
        input.path,
      ]);
      const { rows, cents, faults, seconds, peak } = JSON.parse(stdout) as Report;
      const isRight =
        reader === 'glance'
          ? rows > 0 && cents === centsOf(rows)
          : rows === input.rows && cents === input.cents && faults === input.faults;
      if (!isRight) throw new Error(`${name} was misread: ${stdout}`);
      return { seconds, memory: { reader: peak } };
    },
  };
}

async function xlsxInput(folder: string, rows: number): Promise<Input> {
  const path = join(folder, `read-${rows}.xlsx`);
  await writeCustomersXlsx(path, rows);
  return { path, rows, cents: centsOf(rows), faults: 0 };
}

function csvInput(folder: string, rows: number): Input {
  const path = join(folder, `read-${rows}.csv`);
  writeCsv(path, CUSTOMERS, rows);
  return { path, rows, cents: centsOf(rows), faults: 0 };
}

/** The worst case: no later quote in the file shows that this one is stray. */
function strayQuoteInput(folder: string, rows: number): Input {
  const path = join(folder, `read-stray-${rows}.csv`);
  const rowAt = (index: number): string[] => {
    const [email = '', ...rest] = customer(index).map((cell) => cell.replace(',', ''));
    return [index === 2 ? `"${email}` : email, ...rest];
  };
  writeCsv(path, { ...CUSTOMERS, rowAt }, rows);
  return { path, rows, cents: centsOf(rows), faults: 1 };
}

function centsOf(rows: number): number {
  let cents = 0;
  for (let index = 0; index < rows; index++)
    cents += Math.round(Number(customer(index)[BALANCE]) * 100);
  return cents;
}
