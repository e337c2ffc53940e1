import { statSync } from 'node:fs';
import { join } from 'node:path';
import { requireTools } from '../../test/support/tools.js';
import { importInBrowser } from '../browser.js';
import { benchPath, CODE_IMPORTERS, runCommand, runProgram } from '../command.js';
import { BenchDatabase } from '../database.js';
import { watching } from '../processes.js';
import { withServer } from '../server.js';
import { writeCsv } from '../shape.js';
import { CUSTOMERS } from '../shapes/customers.js';
import { throughLink, type Link } from '../slow-link.js';
import { compare, type BenchOptions, type Measurement } from '../suite.js';

const PLAIN_WAY = benchPath('plain/send.js');
const FAR: Link = { roundTripMs: 80 };
const FAR_AND_NARROW: Link = { roundTripMs: 80, megabitsPerSecond: 20 };

/** New rows into an empty table by every route, beside the limit, the floor and the baseline. */
export async function createSuite(options: BenchOptions): Promise<void> {
  const { chromium } = requireTools(['chromium']);
  const path = join(options.folder, 'customers.csv');
  const digest = writeCsv(path, CUSTOMERS, options.rows);
  console.log(`${options.rows} rows, ${Math.round(statSync(path).size / 1e6)} MB`);

  await BenchDatabase.use((database) => {
    const importing = ['import', path, '--to', 'customers'];
    const where = ['--database', database.url];
    const send = (url: string): Promise<Measurement> => runCommand([...importing, '--url', url]);
    const toServer = (link?: Link): Promise<Measurement> =>
      withServer(where, ({ url, pid }) =>
        watching('server', pid, () => (link ? throughLink(url, link, send) : send(url))),
      );

    const routes: Record<string, () => Promise<Measurement>> = {
      'The plain way': () => runProgram(PLAIN_WAY, [path, database.url]),
      'Command, code importer': () =>
        runCommand([...importing, ...where, '--config', CODE_IMPORTERS]),
      'Command, existing table': () => runCommand([...importing, ...where]),
      'To a running server': () => toServer(),
      'Over an 80 ms link': () => toServer(FAR),
      'Over an 80 ms link of 20 Mbit/s': () => toServer(FAR_AND_NARROW),
      ...(chromium && { Chromium: () => importInBrowser(chromium, database.url, path) }),
    };
    return compare(
      [
        database.loadDataCase(path, digest),
        database.insertsCase(digest),
        ...Object.entries(routes).map(([name, load]) => database.checkedCase(name, digest, load)),
      ],
      options,
    );
  });
}
