import { setImmediate as nextTurn } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { Mutex } from 'async-mutex';
import type { Database as Connection } from 'better-sqlite3';
import type { DataSource, QueryRunner } from 'typeorm';
import { Database, type Work } from '../database.js';
import { Session } from '../session.js';
import type { TableSchema } from '../table-schema.js';
import { runTransaction, type TransactionRules } from '../transaction.js';
import { CHECKSUM_FUNCTION, SqliteDialect } from './sqlite-dialect.js';
import { describeSqliteTables } from './sqlite-schema.js';

const RULES: TransactionRules = {
  // The write lock is taken at once, so that nothing read in the transaction can go stale.
  begin: 'BEGIN IMMEDIATE',
  isConflict: (error) => error.code.startsWith('SQLITE_BUSY'),
};

export class SqliteDatabase extends Database {
  readonly dialect = new SqliteDialect();
  /** There is one connection, on which overlapping transactions would merge. */
  private readonly turns = new Mutex();

  private constructor(
    readonly dataSource: DataSource,
    private readonly runner: QueryRunner,
  ) {
    super();
  }

  static async open(dataSource: DataSource): Promise<SqliteDatabase> {
    const runner = dataSource.createQueryRunner();
    const connection = (await runner.connect()) as Connection;
    connection.function(CHECKSUM_FUNCTION, { deterministic: true }, (text: string) => crc32(text));
    return new SqliteDatabase(dataSource, runner);
  }

  withSession<Result>(work: Work<Result>): Promise<Result> {
    return this.turns.runExclusive(async () => {
      // SQLite blocks the thread. Without this pause no cancel is heard until the queue is empty.
      await nextTurn();
      return work(new Session(this.runner));
    });
  }

  transaction<Result>(work: Work<Result>): Promise<Result> {
    return this.withSession((session) => runTransaction(session, RULES, work));
  }

  whileMigrating<Result>(work: Work<Result>): Promise<Result> {
    return this.transaction(work);
  }

  describeTables(only?: string): Promise<TableSchema[]> {
    return this.withSession((session) => describeSqliteTables(session, only));
  }
}
