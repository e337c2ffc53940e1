import { deepStrictEqual } from 'node:assert';
import { createReadStream } from 'node:fs';
import mysql, { type Connection, type RowDataPacket } from 'mysql2/promise';
import { startMariaDb } from '../test/support/mariadb.js';
import { requireTools } from '../test/support/tools.js';
import { CUSTOMER_COLUMNS, CUSTOMERS_TABLE, type Digest } from './customers.js';
import type { Case, Measurement } from './suite.js';

/** A throwaway MariaDB with its default settings, and an empty customers table on demand. */
export class BenchDatabase {
  private constructor(
    readonly url: string,
    readonly pid: number,
    private readonly connection: Connection,
  ) {}

  static async use(work: (database: BenchDatabase) => Promise<void>): Promise<void> {
    if (!requireTools(['mariadbd']).mariadbd) return;
    const server = await startMariaDb();
    const connection = await mysql.createConnection({
      host: '127.0.0.1',
      port: server.port,
      user: 'root',
    });
    try {
      const [[row]] = await connection.query<RowDataPacket[]>('SELECT VERSION() AS version');
      console.log(`MariaDB ${String(row?.version)}`);
      await work(
        new BenchDatabase(`mysql://root@127.0.0.1:${server.port}/bench`, server.pid, connection),
      );
    } finally {
      connection.destroy();
      await server.stop();
    }
  }

  async reset(): Promise<void> {
    await this.connection.query('DROP DATABASE IF EXISTS bench');
    await this.connection.query('CREATE DATABASE bench CHARACTER SET utf8mb4');
    await this.connection.query('USE bench');
    await this.connection.query(CUSTOMERS_TABLE);
  }

  /** A case that starts on an empty table, and must leave these rows in it. */
  checkedCase(name: string, expected: Digest, load: () => Promise<Measurement>): Case {
    const run = async (): Promise<Measurement> => {
      await this.reset();
      const measurement = await load();
      await this.assertHolds(expected);
      return measurement;
    };
    return { name, run };
  }

  async loadData(path: string): Promise<void> {
    await this.connection.query({
      sql: `LOAD DATA LOCAL INFILE 'file' INTO TABLE customers CHARACTER SET utf8mb4
        FIELDS TERMINATED BY ',' OPTIONALLY ENCLOSED BY '"' IGNORE 1 LINES (${CUSTOMER_COLUMNS.join(', ')})`,
      infileStreamFactory: () => createReadStream(path),
    });
  }

  async count(): Promise<number> {
    const [[row]] = await this.connection.query<RowDataPacket[]>(
      'SELECT COUNT(*) AS count FROM customers',
    );
    return Number(row?.count);
  }

  async assertHolds(expected: Digest): Promise<void> {
    const [[row]] = await this.connection.query<RowDataPacket[]>(
      `SELECT COUNT(*) AS count, SUM(CRC32(CONCAT_WS('|', ${CUSTOMER_COLUMNS.join(', ')}))) AS sum FROM customers`,
    );
    deepStrictEqual({ rows: Number(row?.count), sum: Number(row?.sum) }, expected);
  }
}
