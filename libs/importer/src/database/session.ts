import type { ObjectLiteral, QueryBuilder, QueryResult, QueryRunner } from 'typeorm';
import { DatabaseError } from '../common/database-error.js';
import type { Dialect } from './dialect.js';
import type { Queries, Written } from './queries.js';

/** A statement of this many characters keeps the database busy for some milliseconds. */
const LONG_STATEMENT = 8192;

/** One connection, for as long as a piece of work lasts. Only `database/` and `stores/` give it SQL. */
export class Session implements Queries {
  /** Called as a long statement is sent: the moment to get on with other work. */
  onBusy: (() => void) | undefined;
  /** Called if the transaction does not commit, to forget what was remembered of it. */
  readonly onRollback = new Set<() => void>();

  constructor(
    readonly runner: QueryRunner,
    readonly dialect: Dialect,
  ) {}

  async select<Row>(text: string, parameters: unknown[] = []): Promise<Row[]> {
    const { records } = await this.query(text, parameters);
    return records as Row[];
  }

  async execute(text: string, parameters: unknown[] = []): Promise<Written> {
    const result = await this.query(text, parameters);
    return this.dialect.toWritten(result.raw, result.affected ?? 0);
  }

  /** Has TypeORM run an insert itself. The builder must have been made for this session's runner. */
  async executeBuilder(builder: QueryBuilder<ObjectLiteral>): Promise<Written> {
    const { raw } = (await this.send(() => builder.execute())) as { raw: unknown };
    return this.dialect.toWritten(raw, await this.dialect.countInserted(this, raw));
  }

  protected async send<Result>(call: () => Promise<Result>): Promise<Result> {
    try {
      return await call();
    } catch (error) {
      throw DatabaseError.from(error);
    }
  }

  private query(text: string, parameters: unknown[]): Promise<QueryResult<unknown>> {
    const [first] = parameters;
    if (text.length + (typeof first === 'string' ? first.length : 0) >= LONG_STATEMENT)
      this.onBusy?.();
    return this.send(() => this.runner.query(text, parameters, true));
  }
}
