import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';
import { RowgateError } from '#protocol';

const NOT_INSTALLED =
  'SQLite needs the package better-sqlite3, which is not installed. npm leaves it out if it can ' +
  'neither download nor compile its binary. To see why, run: npm install better-sqlite3@12';

const NOT_BUILT =
  'SQLite needs the binary of better-sqlite3, which is missing or was built for another version ' +
  'of Node. Allow its install script ("allowScripts": { "better-sqlite3": true } in package.json), ' +
  'and run: npm rebuild better-sqlite3 --ignore-scripts=false';

/** The driver is optional, so that MySQL's users need no compiler. Its own errors are lists of paths. */
export function checkSqliteDriver(): void {
  let Driver: typeof Sqlite;
  try {
    Driver = createRequire(import.meta.url)('better-sqlite3') as typeof Sqlite;
  } catch {
    throw unavailable(NOT_INSTALLED);
  }
  try {
    new Driver(':memory:').close();
  } catch {
    throw unavailable(NOT_BUILT);
  }
}

function unavailable(problem: string): RowgateError {
  return new RowgateError(
    'database_unavailable',
    `${problem} (MySQL and MariaDB work without it).`,
  );
}
