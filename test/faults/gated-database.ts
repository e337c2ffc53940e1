import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import { scratchFolder } from '../support/cleanup.js';
import { createDatabase } from '../support/databases.js';
import { NUMBERS_TABLE } from '../support/rowgate.js';
import { startCommitGate } from './commit-gate.js';
import type { Gate } from './gate.js';
import { startSqliteGate } from './sqlite-gate.js';

/** A new database with the table `t`, and the gate through which a server is to use it. */
export interface GatedDatabase<ItsGate extends Gate = Gate> {
  gate: ItsGate;
  /** Leads past the gate. */
  url: string;
  /** On a new connection each time. An open one would not outlive a restart, or would spare SQLite its recovery. */
  query: (sql: string) => Promise<unknown[][]>;
}

export type MariaDbGate = Awaited<ReturnType<typeof startCommitGate>>;

export async function gatedMariaDb(port: number): Promise<GatedDatabase<MariaDbGate>> {
  const { url } = await createDatabase('MariaDB', [NUMBERS_TABLE], port);

  async function query(sql: string): Promise<unknown[][]> {
    const connection = await mysql.createConnection({ uri: url, rowsAsArray: true });
    const [rows] = await connection.query(sql).finally(() => connection.end());
    return Array.isArray(rows) ? plain(rows as unknown[][]) : [];
  }
  return { gate: await startCommitGate(url), url, query };
}

export async function gatedSqlite(journalMode: 'WAL' | 'DELETE'): Promise<GatedDatabase> {
  const path = join(scratchFolder(), 'test.db');

  async function query(sql: string): Promise<unknown[][]> {
    const connection = new Sqlite(path);
    try {
      const statement = connection.prepare(sql);
      if (statement.reader) return plain(statement.raw().all() as unknown[][]);
      statement.run();
      return [];
    } finally {
      connection.close();
    }
  }
  await query(`PRAGMA journal_mode = ${journalMode}`);
  await query(NUMBERS_TABLE.replace('SERIAL_KEY', 'INTEGER PRIMARY KEY'));
  const url = `sqlite:${path}`;
  return { gate: await startSqliteGate(url), url, query };
}

/** To jest, a driver's arrays are of another realm. */
function plain(rows: unknown[][]): unknown[][] {
  return Array.from(rows, (row) => Array.from(row));
}
