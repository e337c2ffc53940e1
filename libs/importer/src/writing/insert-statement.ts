import type { Database } from '../database/database.js';
import type { Dialect } from '../database/dialect.js';
import type { Sql } from '../database/session.js';
import type { ColumnSchema } from '../database/table-schema.js';

/** The builder would take a real name for an entity's, or split it at its dots. */
const TABLE_STAND_IN = 'rowgate_target';
const SLOT = '?';

/**
 * A bulk INSERT for one set of columns. TypeORM's query builder costs several times the driver's
 * own work, so it builds the statement once, and its text is then filled in for every row.
 */
export class InsertStatement {
  private readonly dialect: Dialect;
  private readonly head: string;
  private readonly separator: string;
  /** A row's text around its values: one more piece than there are columns. */
  private readonly pieces: string[];

  constructor(
    { dataSource, dialect }: Database,
    table: string,
    private readonly columns: readonly ColumnSchema[],
  ) {
    const row = Object.fromEntries(columns.map((_, index) => [`value${index}`, () => SLOT]));
    const build = (rows: object[]): string =>
      dataSource
        .createQueryBuilder()
        .insert()
        .into(
          TABLE_STAND_IN,
          columns.map(({ name }) => name),
        )
        .values(rows)
        .updateEntity(false)
        .getQuery();

    const oneRow = build([row]);
    const nextRow = build([row, row]).slice(oneRow.length);
    const tuple = nextRow.slice(nextRow.indexOf('('));
    this.dialect = dialect;
    this.separator = nextRow.slice(0, -tuple.length);
    this.pieces = tuple.split(SLOT);
    this.head = oneRow
      .slice(0, -tuple.length)
      .replace('INSERT INTO', dialect.strictInsert)
      .replace(dialect.quote(TABLE_STAND_IN), () => dialect.quote(table));
  }

  /** One row's part of the statement. A null takes the column's default. */
  fill(values: readonly (string | null)[]): Sql {
    const parameters: unknown[] = [];
    let text = this.pieces[0] ?? '';
    this.columns.forEach((column, index) => {
      text += this.dialect.bindOrDefault(column, values[index] ?? null, parameters);
      text += this.pieces[index + 1] ?? '';
    });
    return { text, parameters };
  }

  join(rows: readonly Sql[]): Sql {
    const parameters: unknown[] = [];
    for (const row of rows) parameters.push(...row.parameters);
    return { text: this.head + rows.map((row) => row.text).join(this.separator), parameters };
  }
}
