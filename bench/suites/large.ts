import { join } from 'node:path';
import { runCommand } from '../command.js';
import { BenchDatabase } from '../database.js';
import { writeCsv } from '../shape.js';
import { CUSTOMERS } from '../shapes/customers.js';
import { compare, type BenchOptions } from '../suite.js';

const TIMES = 10;
/** With the default 128 MB, both sides would only measure how the disk bears a random index. */
const ROOM_FOR_THE_INDEX = '--innodb-buffer-pool-size=2G';

/** Ten times the rows, in one run: the time against `LOAD DATA`, and the memory against the usual size. */
export async function largeSuite(options: BenchOptions): Promise<void> {
  const path = join(options.folder, 'large.csv');
  await BenchDatabase.use(
    async (database) => {
      for (const rows of [options.rows, options.rows * TIMES]) {
        const digest = writeCsv(path, CUSTOMERS, rows);
        const command = database.checkedCase(`Command, ${rows} rows`, digest, () =>
          runCommand(['import', path, '--to', 'customers', '--database', database.url]),
        );
        await compare([database.loadDataCase(path, digest), command], { ...options, runs: 1 });
      }
    },
    [ROOM_FOR_THE_INDEX],
  );
}
