import { deepStrictEqual } from 'node:assert';
import { createReadStream } from 'node:fs';
import mysql, { type Connection, type RowDataPacket } from 'mysql2/promise';
import { startMariaDb } from '../test/support/mariadb.js';
import { requireTools } from '../test/support/tools.js';
import { watching } from './processes.js';
import { rowsOf, type Digest, type Shape } from './shape.js';
import { CUSTOMERS } from './shapes/customers.js';
import { timed, type Case, type Measurement } from './suite.js';

/** The quickest size of a ready-made statement is near this, for narrow and wide rows alike. */
const STATEMENT_CHARACTERS = 256 * 1024;

/** A throwaway MariaDB with its default settings, and one shape's empty table on demand. */
export class BenchDatabase {
  private constructor(
    readonly url: string,
    readonly pid: number,
    private readonly connection: Connection,
    private readonly shape: Shape = CUSTOMERS,
  ) {}

  static async use(
    work: (database: BenchDatabase) => Promise<unknown>,
    flags: string[] = [],
  ): Promise<void> {
    if (!requireTools(['mariadbd']).mariadbd) return;
    const server = await startMariaDb(flags);
    const connection = await mysql.createConnection({
      host: '127.0.0.1',
      port: server.port,
      user: 'root',
    });
    try {
      const [[row]] = await connection.query<RowDataPacket[]>('SELECT VERSION() AS version');
      console.log(['MariaDB', String(row?.version), ...flags].join(' '));
      await work(
        new BenchDatabase(`mysql://root@127.0.0.1:${server.port}/bench`, server.pid, connection),
      );
    } finally {
      connection.destroy();
      await server.stop();
    }
  }

  /** The same server, for another table than the customers'. */
  for(shape: Shape): BenchDatabase {
    return new BenchDatabase(this.url, this.pid, this.connection, shape);
  }

  async reset(): Promise<void> {
    await this.connection.query('DROP DATABASE IF EXISTS bench');
    await this.connection.query('CREATE DATABASE bench CHARACTER SET utf8mb4');
    await this.connection.query('USE bench');
    for (const statement of this.shape.schema) await this.connection.query(statement);
  }

  /** A case that starts on an empty table, or on what `prepare` put there, and must leave these rows. */
  checkedCase(
    name: string,
    expected: Digest,
    load: () => Promise<Measurement>,
    prepare?: () => Promise<unknown>,
  ): Case {
    const run = async (): Promise<Measurement> => {
      await this.reset();
      await prepare?.();
      const measurement = await watching('MariaDB', this.pid, load);
      await this.assertHolds(expected);
      return measurement;
    };
    return { name, run };
  }

  /** The practical limit. */
  loadDataCase(path: string, expected: Digest): Case {
    return this.checkedCase('LOAD DATA', expected, async () => ({
      seconds: await timed(() => this.loadData(path)),
    }));
  }

  /** The floor for any importer that inserts: statements made beforehand, each its own transaction. */
  insertsCase(expected: Digest): Case {
    let statements: string[] | undefined;
    const insert = async (): Promise<void> => {
      for (const statement of statements ?? []) await this.connection.query(statement);
    };
    return this.checkedCase(
      'INSERTs alone',
      expected,
      async () => ({ seconds: await timed(insert) }),
      () => Promise.resolve((statements ??= this.insertStatements(expected.rows))),
    );
  }

  async loadData(path: string): Promise<void> {
    const { table, header, references = {} } = this.shape;
    const targets = header.map((name) => (references[name] ? `@${name}` : name));
    const lookUps = Object.entries(references).map(
      ([name, { column, toStored }]) => `${column} = ${toStored(`@${name}`)}`,
    );
    await this.connection.query({
      sql: `LOAD DATA LOCAL INFILE 'file' INTO TABLE ${table} CHARACTER SET utf8mb4
        FIELDS TERMINATED BY ',' OPTIONALLY ENCLOSED BY '"' IGNORE 1 LINES (${targets.join(', ')})
        ${lookUps.length > 0 ? `SET ${lookUps.join(', ')}` : ''}`,
      infileStreamFactory: () => createReadStream(path),
    });
  }

  /** Runs any statement, and gives the first value of its result if it has one. */
  async value(sql: string): Promise<string | undefined> {
    const [rows] = await this.connection.query<RowDataPacket[][]>({ sql, rowsAsArray: true });
    const value = Array.isArray(rows) ? (rows[0]?.[0] as string | number | undefined) : undefined;
    return value?.toString();
  }

  async count(): Promise<number> {
    const [[row]] = await this.connection.query<RowDataPacket[]>(
      `SELECT COUNT(*) AS count FROM ${this.shape.table}`,
    );
    return Number(row?.count);
  }

  async assertHolds(expected: Digest): Promise<void> {
    const { table, header, references } = this.shape;
    const cells = header.map((name) => references?.[name]?.toCell ?? name).join(', ');
    const [[row]] = await this.connection.query<RowDataPacket[]>(
      `SELECT COUNT(*) AS count, IFNULL(SUM(CRC32(CONCAT_WS('|', ${cells}))), 0) AS sum FROM ${table}`,
    );
    deepStrictEqual({ rows: Number(row?.count), sum: BigInt(String(row?.sum)) }, expected);
  }

  private insertStatements(rows: number): string[] {
    const { table, header } = this.shape;
    const tupleOf = (cells: string[]): string => `(${mysql.escape(cells)})`;
    const sample = rowsOf(this.shape, 0, 100).map(tupleOf).join();
    const rowsEach = Math.ceil((100 * STATEMENT_CHARACTERS) / sample.length);
    return Array.from({ length: Math.ceil(rows / rowsEach) }, (_, index) => {
      const first = index * rowsEach;
      const tuples = rowsOf(this.shape, first, Math.min(rowsEach, rows - first)).map(tupleOf);
      return [`INSERT INTO ${table} (${header.join()}) VALUES`, tuples.join()].join(' ');
    });
  }
}
