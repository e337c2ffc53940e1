import { Semaphore } from 'async-mutex';
import type { DataSource } from 'typeorm';
import { RowgateError } from '#protocol';
import { Database, type Runner, type Work } from '../database.js';
import { DatabaseError } from '../database-error.js';
import { Session } from '../session.js';
import type { Referrer, TableSchema } from '../table-schema.js';
import { runTransaction, type TransactionRules } from '../transaction.js';
import { MysqlDialect } from './mysql-dialect.js';
import { isLockConflict } from './mysql-errors.js';
import { describeMysqlTables, findMysqlReferrers } from './mysql-schema.js';
import {
  applySettingsSql,
  readServer,
  restoreSettingsSql,
  type MysqlServer,
} from './mysql-server.js';

const MIGRATION_LOCK = "CONCAT('rowgate:', CRC32(DATABASE()))";
/** Each needs a second connection now and then, so together they must not fill the pool. */
const MOST_LONG_TRANSACTIONS = 3;
const MIGRATION_WAIT_SECONDS = 600;

export class MysqlDatabase extends Database {
  readonly dialect: MysqlDialect;
  readonly hasOtherConnections = true;
  private readonly longTransactions: Semaphore;
  private readonly rules: TransactionRules = { begin: 'BEGIN', isConflict: isLockConflict };

  private constructor(
    readonly dataSource: DataSource,
    private readonly server: MysqlServer,
  ) {
    super();
    this.dialect = new MysqlDialect(server);
    this.longTransactions = new Semaphore(
      Math.min(MOST_LONG_TRANSACTIONS, poolSizeOf(dataSource) - 1),
    );
  }

  static async open(dataSource: DataSource): Promise<MysqlDatabase> {
    if (poolSizeOf(dataSource) < 2)
      throw new RowgateError(
        'bad_configuration',
        "The data source's `poolSize` must be 2 or more.",
      );
    const runner = dataSource.createQueryRunner('master');
    try {
      return new MysqlDatabase(dataSource, await readServer(new Session(runner)));
    } finally {
      await runner.release();
    }
  }

  async withSession<Result>(work: Work<Result>): Promise<Result> {
    const session = new Session(this.dataSource.createQueryRunner('master'));
    try {
      await session.execute(applySettingsSql(this.server));
    } catch (error) {
      await session.runner.release();
      throw error;
    }
    try {
      return await work(session);
    } finally {
      // The pool may be a host application's, and a released connection keeps its settings.
      await session.execute(restoreSettingsSql(this.server)).catch(() => undefined);
      await session.runner.release();
    }
  }

  transaction<Result>(work: Work<Result>): Promise<Result> {
    return this.withSession((session) => runTransaction(session, this.rules, work));
  }

  read<Result>(work: Work<Result>): Promise<Result> {
    return this.withSession(work);
  }

  longTransaction<Result>(
    work: (session: Session, aside: Runner) => Promise<Result>,
  ): Promise<Result> {
    const aside: Runner = (short) => this.transaction(short);
    return this.longTransactions.runExclusive(() =>
      this.transaction((session) => work(session, aside)),
    );
  }

  findReferrers(table: string): Promise<Referrer[]> {
    return this.read((session) => findMysqlReferrers(session, table));
  }

  whileMigrating<Result>(work: Work<Result>): Promise<Result> {
    return this.withSession(async (session) => {
      const [lock] = await session.select<{ granted: number | string | null }>(
        `SELECT GET_LOCK(${MIGRATION_LOCK}, ${MIGRATION_WAIT_SECONDS}) AS granted`,
      );
      if (Number(lock?.granted) !== 1) {
        throw new DatabaseError({ message: "Another server is still migrating Rowgate's tables." });
      }
      try {
        return await work(session);
      } finally {
        await session.select(`SELECT RELEASE_LOCK(${MIGRATION_LOCK})`);
      }
    });
  }

  describeTables(only?: string): Promise<TableSchema[]> {
    return this.withSession((session) => describeMysqlTables(session, this.server, only));
  }
}

/** The driver reads 0 as no limit, and its own default is ample. */
function poolSizeOf({ options }: DataSource): number {
  const { connectionLimit = options.poolSize } = (options.extra ?? {}) as {
    connectionLimit?: number;
  };
  return Number(connectionLimit) || Infinity;
}
