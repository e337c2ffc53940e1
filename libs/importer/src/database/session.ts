import type { QueryResult, QueryRunner } from 'typeorm';
import { DatabaseError } from '../common/database-error.js';

/** A piece of SQL with the parameters that its placeholders stand for. */
export interface Sql {
  text: string;
  parameters: unknown[];
}

export interface Written {
  affectedRows: number;
  /** MySQL gives the first id that the statement generated, SQLite the last. */
  insertId: string;
  warnings: number;
}

interface MysqlHeader {
  insertId: number | string;
  warningStatus: number;
}

/** A statement of this many characters keeps the database busy for some milliseconds. */
const LONG_STATEMENT = 8192;

/** One connection, for as long as a piece of work lasts. */
export class Session {
  /** Called as a long statement is sent: the moment to get on with other work. */
  onBusy: (() => void) | undefined;

  /** Called if the transaction does not commit, to forget what was remembered of it. */
  readonly onRollback = new Set<() => void>();

  constructor(readonly runner: QueryRunner) {}

  async select<Row>(text: string, parameters: unknown[] = []): Promise<Row[]> {
    const { records } = await this.query(text, parameters);
    return records as Row[];
  }

  async execute(text: string, parameters: unknown[] = []): Promise<Written> {
    const result = await this.query(text, parameters);
    const raw = result.raw as MysqlHeader | number | bigint;
    const header = typeof raw === 'object' ? raw : { insertId: raw, warningStatus: 0 };
    return {
      affectedRows: result.affected ?? 0,
      insertId: String(header.insertId),
      warnings: header.warningStatus,
    };
  }

  protected async query(text: string, parameters: unknown[]): Promise<QueryResult<unknown>> {
    const [first] = parameters;
    if (text.length + (typeof first === 'string' ? first.length : 0) >= LONG_STATEMENT)
      this.onBusy?.();
    try {
      return await this.runner.query(text, parameters, true);
    } catch (error) {
      throw DatabaseError.from(error);
    }
  }
}
