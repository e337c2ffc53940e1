import type { DataSource } from 'typeorm';
import type { Dialect } from './dialect.js';
import type { Session } from './session.js';
import type { TableSchema } from './table-schema.js';

export type Work<Result> = (session: Session) => Promise<Result>;

/** The target database. A class rather than an interface, so that Nest can inject it. */
export abstract class Database {
  abstract readonly dataSource: DataSource;
  abstract readonly dialect: Dialect;

  /** Runs statements that each commit by themselves. */
  abstract withSession<Result>(work: Work<Result>): Promise<Result>;

  /** Runs `work` in a transaction, and again from its start if the database asks for that. */
  abstract transaction<Result>(work: Work<Result>): Promise<Result>;

  /** Runs `work` while no other server is changing Rowgate's tables. */
  abstract whileMigrating<Result>(work: Work<Result>): Promise<Result>;

  /** Describes the named table, or every table. */
  abstract describeTables(only?: string): Promise<TableSchema[]>;
}
