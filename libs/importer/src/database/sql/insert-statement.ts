import type { Database } from '../database.js';
import type { Dialect } from '../dialect.js';
import type { ColumnSchema, TableSchema } from '../table-schema.js';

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
  /** A row's text, cut so that every second part is the slot for a value. */
  private readonly parts: string[];

  constructor(
    { dataSource, dialect }: Database,
    table: TableSchema,
    readonly columns: readonly ColumnSchema[],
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
    this.parts = tuple.split(/(\?)/);
    this.head = oneRow
      .slice(0, -tuple.length)
      .replace('INSERT', `INSERT${dialect.conflictClause(table)}`)
      .replace(dialect.quote(TABLE_STAND_IN), () => dialect.quote(table.name));
  }

  /** One row's part of the statement. A null takes the column's default. */
  tupleOf(values: readonly (string | null)[], parameters: unknown[]): string {
    const { columns, dialect, parts } = this;
    let index = 0;
    for (const column of columns) {
      parts[2 * index + 1] = dialect.bindOrDefault(column, values[index] ?? null, parameters);
      index++;
    }
    return parts.join('');
  }

  textOf(tuples: readonly string[]): string {
    // One join gives one flat string. After a `+`, the driver would have to copy it all again.
    return tuples.with(0, this.head + (tuples[0] ?? '')).join(this.separator);
  }
}
