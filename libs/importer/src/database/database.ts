import type { DataSource, QueryRunner } from 'typeorm';
import type { Message } from '#messages';
import type { NewTable } from '#protocol';
import type { Inserter, InsertTarget } from './inserter.js';
import type {
  KeyedRows,
  RowSets,
  Savepoints,
  ScratchTables,
  TemporaryIndexes,
} from './operations.js';
import type { Session } from './session.js';
import type { SnapshotCodec } from './snapshots.js';
import type { Referrer, TableSchema } from './table-schema.js';

export type Work<Result> = (session: Session) => Promise<Result>;

/** Runs a piece of work on some session. */
export type Runner = <Result>(work: Work<Result>) => Promise<Result>;

export type RetryCause = 'deadlock' | 'lock_timeout' | 'connection';

/** The target database. A class rather than an interface, so that Nest can inject it. */
export abstract class Database {
  abstract readonly dataSource: DataSource;
  abstract readonly snapshots: SnapshotCodec;
  abstract readonly rows: KeyedRows;
  abstract readonly rowSets: RowSets;
  abstract readonly scratchTables: ScratchTables;

  /** Missing where every foreign key has an index. */
  readonly temporaryIndexes: TemporaryIndexes | undefined;

  /** The largest row that can be written, and also stored if it fails. */
  abstract readonly maxRowBytes: number;

  /** How many connections it may have at once. */
  abstract readonly poolSize: number;

  /** Whether a trigger can change other rows of the table that it is on. */
  abstract readonly triggersReachOwnTable: boolean;

  /** Why `rows` can't be used, if it can't. Without it, stored rows can be neither matched nor restored. */
  readonly whyNoKeyedRows: Message | undefined;

  /** Told each time that work is run again after a fault. */
  onRetry?: (cause: RetryCause) => void;

  /** Whether what is done beside a long transaction outlasts its rollback. */
  abstract readonly hasOtherConnections: boolean;

  /** Runs queries that change nothing. They never wait for a long transaction. */
  abstract read<Result>(work: Work<Result>): Promise<Result>;

  /** A transaction that may take minutes. `aside` runs the short ones that report on it meanwhile. */
  abstract longTransaction<Result>(
    work: (session: Session, aside: Runner) => Promise<Result>,
  ): Promise<Result>;

  /** Runs statements that each commit by themselves. */
  abstract withSession<Result>(work: Work<Result>): Promise<Result>;

  /**
   * Runs `work` in a transaction, and again from its start after a conflict or a lost connection.
   * If the connection is lost during the commit, it rejects with `UnknownOutcome`.
   */
  abstract transaction<Result>(work: Work<Result>): Promise<Result>;

  /** Runs `work` while no other server is changing Rowgate's tables. */
  abstract whileMigrating<Result>(work: Work<Result>): Promise<Result>;

  /** Describes the named table, or every table. */
  abstract describeTables(only?: string): Promise<TableSchema[]>;

  /** Rejects unless the table is as it was described. It then stays so until the transaction ends. */
  abstract lockTable(session: Session, table: TableSchema): Promise<void>;

  /** Gives the table an auto-increment primary key of that name too. */
  abstract createTable(table: NewTable, primaryKey: string): Promise<void>;

  /** Drops a table only if it is as it was described, and has no rows. None can come in between. */
  abstract dropIfEmpty(table: TableSchema): Promise<void>;

  /**
   * Lets the application's own code use a transaction through TypeORM. Rejects if that code has ended
   * the transaction. With `rollBack`, nothing that it writes there stays.
   */
  abstract lend<Result>(
    session: Session,
    work: (runner: QueryRunner) => Promise<Result>,
    options?: { rollBack?: boolean },
  ): Promise<Result>;

  abstract inserterFor(target: InsertTarget): Inserter;

  /** Use the same for every run of one piece of work: it remembers what ended a transaction. */
  abstract createSavepoints(): Savepoints;

  /** What to say at start-up. `isShared` is whether an application uses the data source too. */
  findWarnings?(options: { isShared: boolean }): Promise<string[]>;

  /** Rejects within seconds unless the database answers and takes writes. It does not queue behind other work. */
  abstract ping(): Promise<void>;

  /** Gives the sign of life that `isGone` looks for, where one is needed. */
  holdServerLock?(serverId: string): Promise<void>;

  /** Whether a server is known to have died. One that merely hangs is not. */
  abstract isGone(session: Session, serverId: string): Promise<boolean>;

  /** Leaves the data source as it was found, and open. */
  close(): void {
    // Most databases keep nothing between sessions.
  }

  /** The foreign keys that refer to a table, its own included. */
  abstract findReferrers(table: string): Promise<Referrer[]>;
}
