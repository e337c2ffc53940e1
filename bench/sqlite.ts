import { deepStrictEqual } from 'node:assert';
import { rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { checksumOf, rowsOf, type Digest } from './shape.js';
import { CUSTOMERS } from './shapes/customers.js';
import { timed, type Case, type Measurement } from './suite.js';

const ROWS_PER_TRANSACTION = 5000;

const CUSTOMERS_TABLE = `CREATE TABLE customers (
  id INTEGER PRIMARY KEY,
  email VARCHAR(190) NOT NULL UNIQUE,
  first_name VARCHAR(60) NOT NULL,
  last_name VARCHAR(60) NOT NULL,
  company VARCHAR(120),
  country VARCHAR(2),
  plan TEXT NOT NULL DEFAULT 'free' CHECK (plan IN ('free', 'pro', 'enterprise')),
  balance DECIMAL(12, 2) NOT NULL DEFAULT 0,
  signed_up_on DATE)`;

/** A case that starts on a new file with an empty customers table, and must leave these rows in it. */
export function sqliteCase(
  name: string,
  path: string,
  expected: Digest,
  load: () => Promise<Measurement>,
): Case {
  async function run(): Promise<Measurement> {
    for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
    new Sqlite(path).exec(`PRAGMA journal_mode = WAL; ${CUSTOMERS_TABLE}`).close();
    const measurement = await load();
    deepStrictEqual(digestIn(path), expected);
    return measurement;
  }
  return { name, run };
}

/** The floor: rows made beforehand, and one prepared statement, under the server's settings. */
export async function insertIntoSqlite(path: string, count: number): Promise<Measurement> {
  const { header } = CUSTOMERS;
  const rows = rowsOf(CUSTOMERS, 0, count);
  const database = new Sqlite(path).exec(
    'PRAGMA synchronous = FULL; PRAGMA wal_autocheckpoint = 25000',
  );
  const insert = database.prepare(
    `INSERT INTO customers (${header.join()}) VALUES (${header.map(() => '?').join()})`,
  );
  const insertFrom = database.transaction((first: number) => {
    for (const cells of rows.slice(first, first + ROWS_PER_TRANSACTION)) insert.run(cells);
  });
  const seconds = await timed(() => {
    for (let first = 0; first < count; first += ROWS_PER_TRANSACTION) insertFrom(first);
    return Promise.resolve(database.close());
  });
  return { seconds };
}

function digestIn(path: string): Digest {
  const cells = CUSTOMERS.header.map((name) =>
    name === 'balance' ? "printf('%.2f', balance)" : name,
  );
  const database = new Sqlite(path);
  const digest: Digest = { rows: 0, sum: 0n };
  for (const row of database.prepare(`SELECT ${cells.join()} FROM customers`).raw().iterate()) {
    digest.rows++;
    digest.sum += BigInt(checksumOf(row as string[]));
  }
  database.close();
  return digest;
}
