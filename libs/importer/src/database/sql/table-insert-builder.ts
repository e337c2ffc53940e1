import { InsertQueryBuilder, type DataSource, type ObjectLiteral, type QueryRunner } from 'typeorm';
import type { Dialect } from '../dialect.js';
import type { InsertTarget } from '../inserter.js';
import { namesOf } from '../table-schema.js';

/** The builder would take a real name for an entity's, or split it at its dots. */
const TABLE_STAND_IN = 'rowgate_target';

/** TypeORM's insert builder, for a table that may have any name and no entity. */
export class TableInsertBuilder extends InsertQueryBuilder<ObjectLiteral> {
  constructor(
    dataSource: DataSource,
    private readonly dialect: Dialect,
    private readonly target: InsertTarget,
    runner?: QueryRunner,
  ) {
    super(dataSource, runner);
    this.insert().into(TABLE_STAND_IN, namesOf(target.columns)).updateEntity(false);
  }

  /** Each row holds one SQL expression for each column. */
  expressions(rows: readonly (readonly string[])[]): this {
    // Under their own names, columns such as `2` and `1` would change places.
    const toValueSet = (row: readonly string[]): ObjectLiteral =>
      Object.fromEntries(row.map((expression, index) => [`value${index}`, () => expression]));
    return this.values(rows.map(toValueSet));
  }

  override getQuery(): string {
    return super
      .getQuery()
      .replace('INSERT', `INSERT${this.dialect.conflictClause(this.target.table)}`);
  }

  override escape(name: string): string {
    return this.dialect.quote(name);
  }

  protected override getTableName(): string {
    return this.dialect.quote(this.target.table.name);
  }
}
