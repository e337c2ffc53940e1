import { statSync } from 'node:fs';
import { join } from 'node:path';
import { requireTools } from '../../test/support/tools.js';
import { importInBrowser } from '../browser.js';
import { BenchDatabase } from '../database.js';
import { digestOf, writeCsv, type Shape } from '../shape.js';
import { customer, CUSTOMERS } from '../shapes/customers.js';
import { compare, type BenchOptions, type Case } from '../suite.js';
import { writeCustomersXlsx } from '../xlsx-file.js';

/** With this in a further column, a million rows take a gigabyte. */
const REMARK = 'A long remark that is sent with its row, and is not stored. '.repeat(16);

const WITH_REMARKS: Shape = {
  ...CUSTOMERS,
  header: [...CUSTOMERS.header, 'remark'],
  rowAt: (index) => [...customer(index), REMARK],
};

/** Large files through the dashboard in Chromium. */
export async function browserSuite(options: BenchOptions): Promise<void> {
  const { chromium } = requireTools(['chromium']);
  if (!chromium) return;
  const { folder, rows } = options;
  const digest = digestOf(CUSTOMERS, rows);

  await BenchDatabase.use(async (database) => {
    function importing(name: string, file: string, write: (path: string) => unknown): Case {
      const path = join(folder, file);
      return {
        name,
        async run() {
          if (!statSync(path, { throwIfNoEntry: false })) await write(path);
          await database.reset();
          const run = await importInBrowser(chromium ?? '', database.url, path);
          await database.assertHolds(digest);
          console.log(
            `${name}: ${Math.round(statSync(path).size / 1e6)} MB, first preview after ${run.previewSeconds.toFixed(2)} s`,
          );
          return run;
        },
      };
    }
    await compare(
      [
        importing('CSV', 'plain.csv', (path) => writeCsv(path, CUSTOMERS, rows)),
        importing('xlsx', 'workbook.xlsx', (path) => writeCustomersXlsx(path, rows)),
        importing('CSV with a long column', 'long.csv', (path) =>
          writeCsv(path, WITH_REMARKS, rows),
        ),
      ],
      options,
    );
  });
}
