import { Semaphore } from 'async-mutex';
import type { Connection } from 'mysql2';
import type { DataSource, QueryRunner } from 'typeorm';
import { type Message, msg } from '#messages';
import { RowgateError } from '#protocol';
import { DatabaseError, isOutage } from '../../common/database-error.js';
import type { Runner, Work } from '../database.js';
import type { Session } from '../session.js';
import { retrying, type RetryRules } from '../sql/retrying.js';
import { SqlDatabase } from '../sql/sql-database.js';
import { runTransaction } from '../sql/transaction.js';
import type { Referrer, TableSchema } from '../table-schema.js';
import { ControlConnection } from './control-connection.js';
import { findZoneWarning } from './host-zone.js';
import { MysqlDialect } from './mysql-dialect.js';
import { isReadOnly, mysqlConflictOf } from './mysql-errors.js';
import { describeMysqlTables, findMysqlReferrers } from './mysql-schema.js';
import {
  applySettingsSql,
  lendSettingsSql,
  type MysqlServer,
  readServer,
  restoreSettingsSql,
  warningsAbout,
} from './mysql-server.js';
import { IS_READ_ONLY, WatchedSession } from './watched-session.js';

const MIGRATION_LOCK = "CONCAT('rowgate:', CRC32(DATABASE()))";
/** Each needs a second connection now and then, so together they must not fill the pool. */
const MOST_LONG_TRANSACTIONS = 3;
const MIGRATION_WAIT_SECONDS = 600;
/** Outlasts a backup, or an all-or-nothing import into the same table. */
const CONFLICT_TIMEOUT_MS = 30 * 60 * 1000;
const CONTROL_TIMEOUT_MS = 3000;

const DRIVER_POOL_SIZE = 10;
/** A lock that a server holds for as long as its control connection lasts. */
const SERVER_LOCK = "CONCAT('rowgate:', ?)";

export class MysqlDatabase extends SqlDatabase<MysqlDialect> {
  readonly poolSize: number;
  readonly triggersReachOwnTable = false;
  readonly hasOtherConnections = true;
  override readonly whyNoKeyedRows: Message | undefined;
  private readonly longTransactions: Semaphore;

  private readonly rules: RetryRules = {
    conflictOf: mysqlConflictOf,
    needsNewConnection: isReadOnly,
    timeoutMs: CONFLICT_TIMEOUT_MS,
    onRetry: (cause) => this.onRetry?.(cause),
  };

  private constructor(
    dataSource: DataSource,
    private readonly server: MysqlServer,
    private readonly control: ControlConnection,
  ) {
    super(dataSource, new MysqlDialect(server));
    this.poolSize = poolSizeOf(dataSource);
    this.whyNoKeyedRows = server.hasJsonTable ? undefined : msg('database.noJsonTable');
    this.longTransactions = new Semaphore(Math.min(MOST_LONG_TRANSACTIONS, this.poolSize - 1));
  }

  static async open(dataSource: DataSource): Promise<MysqlDatabase> {
    if (poolSizeOf(dataSource) < 2)
      throw new RowgateError(
        'bad_configuration',
        "The data source's `poolSize` must be 2 or more.",
      );
    const runner = dataSource.createQueryRunner('master');
    try {
      const server = await readServer(runner);
      const { config } = (await runner.connect()) as Connection;
      return new MysqlDatabase(dataSource, server, new ControlConnection(config));
    } finally {
      await runner.release();
    }
  }

  async withSession<Result>(
    work: (session: WatchedSession) => Promise<Result>,
    isImpatient = false,
  ): Promise<Result> {
    const session = await this.openSession();
    try {
      await session.execute(applySettingsSql(this.server, isImpatient));
      try {
        return await work(session);
      } finally {
        // The pool may be a host application's, and a released connection keeps its settings.
        await session
          .execute(restoreSettingsSql(this.server, isImpatient))
          .catch(() => session.discard());
      }
    } catch (error) {
      if (isOutage(error) || isReadOnly(error)) session.discard();

      throw error;
    } finally {
      await session.release();
    }
  }

  transaction<Result>(work: Work<Result>, isImpatient = true): Promise<Result> {
    return retrying(this.rules, () =>
      this.withSession((session) => runTransaction(session, 'BEGIN', work), isImpatient),
    );
  }

  read<Result>(work: (session: WatchedSession) => Promise<Result>): Promise<Result> {
    return retrying(this.rules, () => this.withSession(work));
  }

  longTransaction<Result>(
    work: (session: Session, aside: Runner) => Promise<Result>,
  ): Promise<Result> {
    const aside: Runner = (short) => this.transaction(short);
    // It waits for locks as long as the database lets it, since it would start again from the top.
    return this.longTransactions.runExclusive(() =>
      this.transaction((session) => work(session, aside), false),
    );
  }

  override async lend<Result>(
    session: Session,
    work: (runner: QueryRunner) => Promise<Result>,
    options?: { rollBack?: boolean },
  ): Promise<Result> {
    await session.execute(lendSettingsSql('application'));
    try {
      return await super.lend(session, work, options);
    } finally {
      await session.execute(lendSettingsSql('rowgate'));
    }
  }

  /** A transaction would not do: DROP commits it first, and a row could come in just then. */
  override dropIfEmpty(table: TableSchema): Promise<void> {
    return this.withSession(async (session) => {
      await session.execute(`LOCK TABLES ${this.dialect.quote(table.name)} WRITE`);
      try {
        await this.dropLockedIfEmpty(session, table);
      } finally {
        await session.execute('UNLOCK TABLES').catch(() => session.discard());
      }
    }, true);
  }

  findReferrers(table: string): Promise<Referrer[]> {
    return this.read((session) => findMysqlReferrers(session, table));
  }

  whileMigrating<Result>(work: Work<Result>): Promise<Result> {
    if (!this.server.hasNamedLocks) return this.withSession(work);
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
    return this.read((session) => describeMysqlTables(session, this.server, only));
  }

  override async findWarnings({ isShared }: { isShared: boolean }): Promise<string[]> {
    const aboutZones = isShared ? await findZoneWarning(this.dataSource) : undefined;
    return [...warningsAbout(this.server), ...(aboutZones ? [aboutZones] : [])];
  }

  async ping(): Promise<void> {
    if (!(await this.renewControlIfReadOnly())) return;

    if (await this.holds('@@innodb_read_only'))
      throw new DatabaseError({ message: 'The database is read-only.' });
    // It is refused unless the address now leads to a primary, or this user is exempt.
    await this.control.ask(CONTROL_TIMEOUT_MS, 'START TRANSACTION READ WRITE');
    await this.control.ask(CONTROL_TIMEOUT_MS, 'ROLLBACK AND NO CHAIN NO RELEASE');
  }

  override async holdServerLock(serverId: string): Promise<void> {
    if (!this.server.hasNamedLocks) return;
    await this.renewControlIfReadOnly();
    await this.control.ask(
      CONTROL_TIMEOUT_MS,
      `SELECT IF(IS_USED_LOCK(${SERVER_LOCK}) IS NULL, GET_LOCK(${SERVER_LOCK}, 0), 1) LIMIT 1`,
      [serverId, serverId],
    );
  }

  async isGone(session: Session, serverId: string): Promise<boolean> {
    if (!this.server.hasNamedLocks) return false;
    const free = `SELECT 1 FROM DUAL WHERE IS_FREE_LOCK(${SERVER_LOCK})`;
    return (await session.select(free, [serverId])).length > 0;
  }

  override close(): void {
    this.control.close();
  }

  private async holds(condition: string): Promise<boolean> {
    const question = `SELECT 1 FROM DUAL WHERE ${condition} LIMIT 1`;
    return (await this.control.ask(CONTROL_TIMEOUT_MS, question)).length > 0;
  }

  private async renewControlIfReadOnly(): Promise<boolean> {
    const isStale = await this.holds(IS_READ_ONLY);
    if (isStale) this.control.renew();
    return isStale;
  }

  /** After a failover the old primary stays up, read-only, and keeps the connections that it had. */
  private async openSession(): Promise<WatchedSession> {
    for (;;) {
      const session = new WatchedSession(this.dataSource.createQueryRunner('master'), this.dialect);
      let isUsable = false;
      try {
        await session.open((id) => this.isKnown(id));
        isUsable = !(await session.isStale());
        if (isUsable) return session;
      } finally {
        if (!isUsable) {
          session.discard();
          await session.release();
        }
      }
    }
  }

  private async isKnown(id: string | undefined): Promise<boolean> {
    if (id === undefined) return false;
    const question = 'SELECT 1 FROM information_schema.PROCESSLIST WHERE ID = ? LIMIT 1';
    return this.control.ask(CONTROL_TIMEOUT_MS, question, [id]).then(
      (rows) => rows.length > 0,
      // A database that turns a new connection away may well be serving the old ones.
      (error: unknown) => error instanceof DatabaseError && error.code.startsWith('ER_'),
    );
  }
}

/** The driver reads 0 as no limit. */
function poolSizeOf({ options }: DataSource): number {
  const { connectionLimit = options.poolSize ?? DRIVER_POOL_SIZE } = (options.extra ?? {}) as {
    connectionLimit?: number | string;
  };
  return Number(connectionLimit) || Infinity;
}
