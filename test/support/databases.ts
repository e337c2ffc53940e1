import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import { defer, scratchFolder } from './cleanup.js';

export type Engine = 'SQLite' | 'MariaDB';

export interface TestDatabase {
  url: string;
  /** Rows as arrays of text or null, read over a connection of the test's own. */
  query(sql: string): Promise<(string | null)[][]>;
  /** The first column of each row. */
  column(sql: string): Promise<(string | null)[]>;
}

const sharedPort = Number(process.env.TEST_MARIADB_PORT);

/** Set where a real MySQL server stands in for the shared MariaDB. */
export const isMysql = Boolean(process.env.TEST_MYSQLD);

export const describeMariaDb = sharedPort ? describe : describe.skip;

/** Declares the same tests for both databases. */
export function onEachDatabase(declare: (engine: Engine) => void): void {
  describe('SQLite', () => declare('SQLite'));
  describeMariaDb('MariaDB', () => declare('MariaDB'));
}

/** In `schema`, the type SERIAL_KEY stands for an auto-increment primary key. */
export async function createDatabase(
  engine: Engine,
  schema: string[],
  port = sharedPort,
): Promise<TestDatabase> {
  const { url, query } = engine === 'SQLite' ? openSqlite() : await openMariaDb(port);
  const serial = engine === 'SQLite' ? 'INTEGER PRIMARY KEY' : 'INT AUTO_INCREMENT PRIMARY KEY';
  for (const statement of schema) await query(statement.replaceAll('SERIAL_KEY', serial));
  return { url, query, column: async (sql) => (await query(sql)).map(([first]) => first) };
}

function openSqlite(): Omit<TestDatabase, 'column'> {
  const path = join(scratchFolder(), 'test.db');
  const connection = new Sqlite(path).defaultSafeIntegers();
  connection.pragma('journal_mode = WAL');
  defer(() => connection.close());

  async function query(sql: string) {
    const statement = connection.prepare(sql);
    if (!statement.reader) {
      statement.run();
      return [];
    }
    const rows = statement.raw().all() as unknown[][];
    return rows.map((row) => row.map((value) => (value === null ? null : String(value))));
  }
  return { url: `sqlite:${path}`, query };
}

async function openMariaDb(port: number): Promise<Omit<TestDatabase, 'column'>> {
  const name = `test_${randomBytes(6).toString('hex')}`;
  const connection = await mysql.createConnection({
    host: '127.0.0.1',
    port,
    user: 'root',
    rowsAsArray: true,
    typeCast: (field) => field.string('utf8'),
  });
  connection.on('error', () => undefined);
  defer(() => connection.destroy());
  await connection.query(`CREATE DATABASE ${name} CHARACTER SET utf8mb4`);
  await connection.query(`USE ${name}`);

  async function query(sql: string) {
    const [rows] = await connection.query(sql);
    return Array.isArray(rows) ? Array.from(rows as string[][], (row) => Array.from(row)) : [];
  }
  return { url: `mysql://root@127.0.0.1:${port}/${name}`, query };
}
