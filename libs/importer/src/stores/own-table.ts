import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import type { Session } from '../database/session.js';
import { inStatements } from '../database/statement-limits.js';

/** Drivers give a BIGINT as a number or as text, depending on their settings. */
export type Big = number | string;

/** Writes a condition. `bind` gives the placeholder for a value, or for a list that is not empty. */
export type Condition = (bind: (value: Big | readonly Big[]) => string) => string;

/** Columns that must equal these values, or any other condition. */
type Where<Row> = Partial<Row> | Condition;

/** A function gives the SQL for a value. */
type Values<Row> = { [Name in keyof Row]?: Row[Name] | (() => string) };

export interface Query<Row> {
  /** SQL for what to read. Every column by default. */
  select?: string[];
  where?: Where<Row> | Where<Row>[];
  orderBy?: Partial<Record<keyof Row, 'ASC' | 'DESC'>>;
  limit?: number;
  offset?: number;
  /** Locks the rows until the transaction ends. */
  lock?: boolean;
}

const ROWS_PER_INSERT = 500;

/**
 * One of Rowgate's own tables. TypeORM's query builder writes each statement for the database in
 * use. The session runs it, so that no query cache of the host's can answer instead.
 */
export class OwnTable<Row extends object> {
  constructor(readonly name: string) {}

  select<Result = Row>(session: Session, query: Query<Row> = {}): Promise<Result[]> {
    const { select = ['*'], where = [], orderBy = {}, limit, offset, lock } = query;
    const builder = this.builder(session, where)
      .select(select)
      .orderBy(orderBy)
      .limit(limit)
      .offset(offset);
    if (lock && session.dialect.lockClause !== '') builder.setLock('pessimistic_write');
    return session.select<Result>(...builder.getQueryAndParameters());
  }

  async first<Result = Row>(session: Session, query: Query<Row>): Promise<Result | undefined> {
    const [row] = await this.select<Result>(session, { ...query, limit: 1 });
    return row;
  }

  /** `expression` is an aggregate, such as `COUNT(*)`. Over no rows it gives 0. */
  async total(session: Session, expression: string, where: Query<Row>['where']): Promise<number> {
    const [row] = await this.select<{ total: Big | null }>(session, {
      select: [`${expression} AS total`],
      where,
    });
    return Number(row?.total ?? 0);
  }

  /** In as many statements as their size calls for. Every row must have the same columns. */
  async insert(session: Session, rows: readonly Values<Row>[]): Promise<void> {
    for (const run of inStatements(session.dialect, rows, { maxItems: ROWS_PER_INSERT, sizeOf }))
      await session.execute(...this.insertStatement(session, run));
  }

  /** If a row has the same `key`, it takes that one's place or gives way to it. */
  async upsert(
    session: Session,
    row: Values<Row>,
    key: keyof Row & string,
    onConflict: 'overwrite' | 'keep' = 'overwrite',
  ): Promise<void> {
    const { dialect } = session;
    const [text, parameters] = this.insertStatement(session, [row]);
    const others = Object.keys(row).filter((name) => name !== key);
    const ending =
      onConflict === 'keep'
        ? dialect.keepingExisting(this.name, key)
        : dialect.overwriting(key, others);
    await session.execute(`${text} ${ending}`, parameters);
  }

  /** Gives the number of rows that it met, as does `delete`. */
  async update(
    session: Session,
    values: Values<Row>,
    where: Where<Row> | Where<Row>[],
  ): Promise<number> {
    const builder = this.builder(session, where).update().set(values);
    return (await session.execute(...builder.getQueryAndParameters())).affectedRows;
  }

  async delete(session: Session, where: Where<Row> | Where<Row>[]): Promise<number> {
    const builder = this.builder(session, where).delete();
    return (await session.execute(...builder.getQueryAndParameters())).affectedRows;
  }

  private insertStatement(session: Session, rows: Values<Row>[]): [string, unknown[]] {
    const builder = this.builder(session, []).insert();
    builder.expressionMap.insertColumns = Object.keys(rows[0] ?? {});
    return builder.values(rows).getQueryAndParameters();
  }

  private builder(
    { runner }: Session,
    where: Where<Row> | Where<Row>[],
  ): SelectQueryBuilder<ObjectLiteral> {
    const builder = runner.manager.createQueryBuilder(runner) as SelectQueryBuilder<ObjectLiteral>;
    // `from` would take the table for an entity's, if the host has mapped one to it.
    const { name } = this;
    builder.expressionMap.setMainAlias(
      builder.expressionMap.createAlias({ type: 'from', name, tablePath: name }),
    );

    let count = 0;
    const bind = (value: unknown): string => {
      const parameter = `value${count++}`;
      builder.setParameter(parameter, value);
      return Array.isArray(value) ? `(:...${parameter})` : `:${parameter}`;
    };
    for (const part of Array.isArray(where) ? where : [where]) {
      if (typeof part === 'function') builder.andWhere(`(${part(bind)})`);
      else
        for (const [column, value] of Object.entries(part))
          builder.andWhere(`${column} = ${bind(value)}`);
    }
    return builder;
  }
}

/** Unlike LIKE, it has no wildcards. */
export function holdsText(column: string, placeholder: string): string {
  return `INSTR(${column}, ${placeholder}) > 0`;
}

function sizeOf(row: object): number {
  return Object.values(row).reduce<number>((size, value) => size + String(value).length + 4, 0);
}
