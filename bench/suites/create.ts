import { statSync } from 'node:fs';
import { join } from 'node:path';
import { CODE_IMPORTERS, runCommand } from '../command.js';
import { digestOf, writeCustomersCsv } from '../customers.js';
import { BenchDatabase } from '../database.js';
import { compare, timed, type BenchOptions, type Case, type Measurement } from '../suite.js';

/** New rows into an empty table, beside the practical limit. */
export async function createSuite(options: BenchOptions): Promise<void> {
  const path = join(options.folder, 'customers.csv');
  writeCustomersCsv(path, options.rows);
  const digest = digestOf(options.rows);
  console.log(`${options.rows} rows, ${Math.round(statSync(path).size / 1e6)} MB`);

  await BenchDatabase.use(async (database) => {
    const checked = (name: string, load: () => Promise<Measurement>): Case =>
      database.checkedCase(name, digest, load);
    const importArgs = ['import', path, '--to', 'customers', '--database', database.url];

    await compare(
      [
        checked('LOAD DATA LOCAL INFILE', async () => ({
          seconds: await timed(() => database.loadData(path)),
        })),
        checked('Command, code importer', () =>
          runCommand([...importArgs, '--config', CODE_IMPORTERS]),
        ),
        checked('Command, existing table', () => runCommand(importArgs)),
      ],
      options,
    );
  });
}
