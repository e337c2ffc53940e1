import type { Database as Connection } from 'better-sqlite3';
import type { DataSource, QueryRunner } from 'typeorm';
import type { Runner, Work } from '../database.js';
import type { TemporaryIndexes } from '../operations.js';
import { hasProcessEnded } from '../server-id.js';
import { Session } from '../session.js';
import { retrying, type RetryRules } from '../sql/retrying.js';
import { SqlDatabase } from '../sql/sql-database.js';
import { runTransaction } from '../sql/transaction.js';
import type { Referrer, TableSchema } from '../table-schema.js';
import { SharedConnection } from './shared-connection.js';
import { SqliteDialect } from './sqlite-dialect.js';
import { describeSqliteTables, findSqliteReferrers } from './sqlite-schema.js';
import { addSnapshotFunctions } from './sqlite-snapshots.js';
import { addTemporaryIndexes, dropTemporaryIndexes } from './sqlite-temporary-indexes.js';

/** The write lock is taken at once, so that nothing read in the transaction can go stale. */
const BEGIN = 'BEGIN IMMEDIATE';

export class SqliteDatabase extends SqlDatabase<SqliteDialect> {
  readonly poolSize = 1;
  readonly triggersReachOwnTable = true;
  readonly hasOtherConnections = false;
  private longTransactions = 0;
  private readonly rules: RetryRules = {
    conflictOf: ({ code }) => (code.startsWith('SQLITE_BUSY') ? 'lock_timeout' : undefined),
    onRetry: (cause) => this.onRetry?.(cause),
  };

  private constructor(
    dataSource: DataSource,
    private readonly runner: QueryRunner,
    private readonly shared: SharedConnection,
  ) {
    super(dataSource, new SqliteDialect());
  }

  static async open(dataSource: DataSource): Promise<SqliteDatabase> {
    const hostRunner = dataSource.createQueryRunner();
    const connection = (await hostRunner.connect()) as Connection;
    addSnapshotFunctions(connection);
    // The driver hands everyone the same runner, and ours must be told from the host's.
    const OwnRunner = hostRunner.constructor as new (driver: DataSource['driver']) => QueryRunner;
    const runner = new OwnRunner(dataSource.driver);
    Object.assign(runner, { manager: dataSource.createEntityManager(runner) });
    return new SqliteDatabase(dataSource, runner, new SharedConnection(hostRunner, connection));
  }

  override close(): void {
    this.shared.close();
  }

  withSession<Result>(work: Work<Result>): Promise<Result> {
    return this.shared.hold(() => work(new Session(this.runner, this.dialect)));
  }

  transaction<Result>(work: Work<Result>): Promise<Result> {
    return this.withSession((session) =>
      this.shared.durably(() => retrying(this.rules, () => runTransaction(session, BEGIN, work))),
    );
  }

  /** During a long transaction it reads from inside it, which is where that one's progress is. */
  read<Result>(work: Work<Result>): Promise<Result> {
    return retrying(this.rules, () =>
      this.longTransactions > 0
        ? work(new Session(this.runner, this.dialect))
        : this.withSession(work),
    );
  }

  async longTransaction<Result>(
    work: (session: Session, aside: Runner) => Promise<Result>,
  ): Promise<Result> {
    this.longTransactions++;
    try {
      return await this.transaction((session) => {
        this.shared.admitsReads = true;
        return work(session, (short) => short(session)).finally(() => {
          this.shared.admitsReads = false;
        });
      });
    } finally {
      this.longTransactions--;
    }
  }

  /** The code may also read through the application's repositories, which would otherwise wait for it. */
  override async lend<Result>(
    session: Session,
    work: (runner: QueryRunner) => Promise<Result>,
    options?: { rollBack?: boolean },
  ): Promise<Result> {
    const { admitsReads } = this.shared;
    this.shared.admitsReads = true;
    try {
      return await super.lend(session, work, options);
    } finally {
      this.shared.admitsReads = admitsReads;
    }
  }

  findReferrers(table: string): Promise<Referrer[]> {
    return this.read((session) => findSqliteReferrers(session, table));
  }

  override readonly temporaryIndexes: TemporaryIndexes = {
    add: addTemporaryIndexes,
    drop: dropTemporaryIndexes,
  };

  whileMigrating<Result>(work: Work<Result>): Promise<Result> {
    return this.transaction(work);
  }

  async ping(): Promise<void> {
    await new Session(this.runner, this.dialect).select('SELECT 1');
  }

  isGone(_: Session, serverId: string): Promise<boolean> {
    return Promise.resolve(hasProcessEnded(serverId));
  }

  describeTables(only?: string): Promise<TableSchema[]> {
    return this.read((session) => describeSqliteTables(session, only));
  }
}
