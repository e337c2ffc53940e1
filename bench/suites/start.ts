import { match } from 'node:assert';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CODE_IMPORTERS, COMMAND, runCommand } from '../command.js';
import { BenchDatabase } from '../database.js';
import { writeCsv } from '../shape.js';
import { CUSTOMERS } from '../shapes/customers.js';
import { compare, timed, type BenchOptions, type Case } from '../suite.js';

/** These are so short that more runs cost nothing. */
const RUNS_PER_RUN = 3;
const FEW_ROWS = 10;

/** What every command pays before its first row. */
export async function startSuite(options: BenchOptions): Promise<void> {
  const path = join(options.folder, 'few.csv');
  const digest = writeCsv(path, CUSTOMERS, FEW_ROWS);
  await BenchDatabase.use((database) => {
    const importing = ['import', path, '--to', 'customers', '--database', database.url];
    return compare(
      [
        printing('Node alone', ['--print', '"ready"'], /ready/),
        printing('rowgate --help', [COMMAND, '--help'], /Usage: rowgate/),
        database.checkedCase('Ten rows, existing table', digest, () => runCommand(importing)),
        database.checkedCase('Ten rows, code importer', digest, () =>
          runCommand([...importing, '--config', CODE_IMPORTERS]),
        ),
      ],
      { ...options, runs: options.runs * RUNS_PER_RUN },
    );
  });
}

function printing(name: string, args: string[], expected: RegExp): Case {
  const print = async (): Promise<void> => {
    match((await promisify(execFile)(process.execPath, args)).stdout, expected);
  };
  return { name, run: async () => ({ seconds: await timed(print) }) };
}
