import type { DataSource, QueryRunner } from 'typeorm';
import type { NewTable } from '#protocol';
import { TableChanged } from '../../common/database-error.js';
import { Database } from '../database.js';
import type { Dialect } from '../dialect.js';
import type { Inserter, InsertTarget } from '../inserter.js';
import type { KeyedRows, RowSets, Savepoints, ScratchTables } from '../operations.js';
import type { Session } from '../session.js';
import type { SnapshotCodec } from '../snapshots.js';
import { maxRowBytes } from '../statement-limits.js';
import type { TableSchema } from '../table-schema.js';
import { BuilderInsert } from './builder-insert.js';
import { BulkInsert } from './bulk-insert.js';
import { InsertStatement } from './insert-statement.js';
import { InsertedKeys } from './inserted-keys.js';
import { SqlKeyedRows } from './keyed-rows.js';
import { SqlRowSets } from './row-sets.js';
import { SqlSavepoints } from './savepoints.js';
import { SqlScratchTables } from './scratch-tables.js';

/** The operations on users' tables, in SQL that a dialect adapts. A database may override any. */
export abstract class SqlDatabase<OwnDialect extends Dialect> extends Database {
  readonly snapshots: SnapshotCodec;
  readonly rows: KeyedRows = new SqlKeyedRows();
  readonly rowSets: RowSets = new SqlRowSets();
  readonly scratchTables: ScratchTables = new SqlScratchTables(this);
  readonly maxRowBytes: number;

  protected constructor(
    readonly dataSource: DataSource,
    protected readonly dialect: OwnDialect,
  ) {
    super();
    this.snapshots = dialect.snapshots;
    this.maxRowBytes = maxRowBytes(dialect);
  }

  async lockTable(session: Session, { name, version }: TableSchema): Promise<void> {
    const current = await this.dialect.holdTable(session, name);
    if (current === undefined) throw new TableChanged(name, 'gone');
    if (current !== version) throw new TableChanged(name, 'altered');
  }

  async createTable(table: NewTable, primaryKey: string): Promise<void> {
    await this.withSession((session) =>
      session.execute(this.dialect.createTable(table, primaryKey)),
    );
  }

  dropIfEmpty(table: TableSchema): Promise<void> {
    return this.transaction((session) => this.dropLockedIfEmpty(session, table));
  }

  /** The session must already keep every other writer from the table. */
  protected async dropLockedIfEmpty(session: Session, table: TableSchema): Promise<void> {
    if ((await this.dialect.holdTable(session, table.name)) !== table.version) return;
    const name = this.dialect.quote(table.name);
    const rows = await session.select(`SELECT 1 FROM ${name} LIMIT 1`);
    if (rows.length === 0) await session.execute(`DROP TABLE ${name}`);
  }

  async lend<Result>(
    session: Session,
    work: (runner: QueryRunner) => Promise<Result>,
    { rollBack = false } = {},
  ): Promise<Result> {
    const { runner } = session;
    await session.execute('SAVEPOINT rowgate_host');
    // Otherwise a `save` would begin a transaction of its own, which on MySQL commits this one.
    Object.assign(runner, { isTransactionActive: true, transactionDepth: 1 });
    const result = await work(runner).finally(() =>
      Object.assign(runner, { isTransactionActive: false, transactionDepth: 0 }),
    );
    if (rollBack) await session.execute('ROLLBACK TO SAVEPOINT rowgate_host');
    await session.execute('RELEASE SAVEPOINT rowgate_host');
    return result;
  }

  inserterFor(target: InsertTarget): Inserter {
    const { dataSource, dialect } = this;
    const statement = new InsertStatement(dataSource, dialect, target);
    const keys = new InsertedKeys(dialect, target);
    return {
      fits: (values) => statement.fits(values),
      begin: (path) =>
        path === 'fast'
          ? new BulkInsert(dialect, statement, keys)
          : new BuilderInsert(dataSource, target, keys),
    };
  }

  createSavepoints(): Savepoints {
    return new SqlSavepoints();
  }
}
