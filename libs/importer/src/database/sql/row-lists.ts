import type { Dialect } from '../dialect.js';
import { admits, type RowFilter } from '../row-filter.js';
import type { Session } from '../session.js';
import { LIST_POSITION, listColumn, type Snapshot } from '../snapshots.js';
import { inStatements } from '../statement-limits.js';
import type { ColumnSchema, TableSchema } from '../table-schema.js';

export type ListRow = readonly Snapshot[];

export interface Search {
  table: Pick<TableSchema, 'name'>;
  key: readonly ColumnSchema[];
  /** Other rows are as if they weren't there. */
  among?: RowFilter;
  /** Expressions to read from each row that is found. */
  select?: readonly string[];
  /** Set if the key is not unique. The expressions must then give text. */
  mayRepeat?: boolean;
  /** Set if the keys come from a file, so that the stored ones may be spelt otherwise. */
  anySpelling?: boolean;
  lock?: boolean;
}

export interface Finding {
  /** How many stored rows have the key. */
  count: number;
  /** The same for two keys only if the database holds them equal. Null if it can't hold the key. */
  comparable: string | null;
  values: Snapshot[];
}

type FindingRecord = Record<string, string | number | null>;

const ROWS_PER_LIST = 10_000;

/** Finds, changes and removes many rows at once, by joining a list of snapshots against a table. */
export class RowLists {
  constructor(
    private readonly dialect: Dialect,
    private readonly session: Session,
  ) {}

  /** Gives one finding for each key, in their order. */
  async find(
    { table, key, among = [], select = [], mayRepeat, anySpelling, lock }: Search,
    keys: readonly ListRow[],
  ): Promise<Finding[]> {
    const { snapshots } = this.dialect;
    const [first = ''] = key.map(({ name }) => this.dialect.quote(name));
    const one = (expression: string): string => (mayRepeat ? `MIN(${expression})` : expression);
    const aliases = select.map((_, index) => `value${index}`);
    const statement = `SELECT ${[
      `${LIST_POSITION} AS position`,
      `${mayRepeat ? `COUNT(${first})` : `${first} IS NOT NULL`} AS count`,
      `${one(snapshots.comparable(key))} AS comparable`,
      ...select.map((expression, index) => `${one(expression)} AS value${index}`),
    ].join(', ')}
      FROM ${snapshots.list(key.length)} LEFT JOIN ${this.dialect.quote(table.name)} ON ${snapshots.matches(key, anySpelling)}
      ${among.length > 0 ? `AND ${admits(this.dialect, among)}` : ''}
      ${mayRepeat ? `GROUP BY ${LIST_POSITION}` : ''}${lock ? this.dialect.lockClauseFor(table.name) : ''}`;

    const findings: Finding[] = [];
    for (const list of this.listsOf(keys)) {
      const offset = findings.length - 1;
      for (const record of await this.session.select<FindingRecord>(statement, [list])) {
        const count = Number(record.count);
        findings[offset + Number(record.position)] = {
          count,
          comparable: textOf(record.comparable),
          values: count === 0 ? [] : aliases.map((alias) => textOf(record[alias])),
        };
      }
    }
    return findings;
  }

  /** Each row holds its key and then its new values. `also` holds further assignments. */
  update(
    table: TableSchema,
    key: readonly ColumnSchema[],
    columns: readonly ColumnSchema[],
    rows: readonly ListRow[],
    also: readonly string[] = [],
  ): Promise<number> {
    const { snapshots } = this.dialect;
    const assignments = columns.map(
      (column, index) =>
        `${this.dialect.quote(column.name)} = ${snapshots.restore(column, listColumn(key.length + index))}`,
    );
    const target = {
      table: this.dialect.quote(table.name),
      list: snapshots.list(key.length + columns.length),
      key,
    };
    return this.run(
      snapshots.update(
        target,
        [...assignments, ...also].join(', '),
        this.dialect.conflictClause(table),
      ),
      rows,
    );
  }

  delete(
    table: TableSchema,
    key: readonly ColumnSchema[],
    keys: readonly ListRow[],
  ): Promise<number> {
    const { snapshots } = this.dialect;
    return this.run(
      snapshots.delete({
        table: this.dialect.quote(table.name),
        list: snapshots.list(key.length),
        key,
      }),
      keys,
    );
  }

  insert(
    table: TableSchema,
    columns: readonly ColumnSchema[],
    rows: readonly ListRow[],
  ): Promise<number> {
    const { snapshots } = this.dialect;
    const names = columns.map(({ name }) => this.dialect.quote(name));
    const values = columns.map((column, index) => snapshots.restore(column, listColumn(index)));
    const statement = `INSERT${this.dialect.conflictClause(table)} INTO ${this.dialect.quote(table.name)}
      (${names.join(', ')}) SELECT ${values.join(', ')} FROM ${snapshots.list(columns.length)}`;
    return this.run(statement, rows);
  }

  /** Runs a statement whose one parameter is a list, and gives the number of rows that it met. */
  async run(statement: string, rows: readonly ListRow[]): Promise<number> {
    let affected = 0;
    for (const list of this.listsOf(rows)) {
      const written = await this.session.execute(statement, [list]);
      await this.dialect.assertUnaltered(this.session, written);
      affected += written.affectedRows;
    }
    return affected;
  }

  private *listsOf(rows: readonly ListRow[]): Generator<string> {
    for (const { json } of inJsonLists(this.dialect, rows)) yield json;
  }
}

/** Cuts rows into JSON arrays that each fit a statement. */
export function* inJsonLists(
  dialect: Dialect,
  rows: readonly ListRow[],
): Generator<{ json: string; count: number }> {
  const texts = rows.map((row) => JSON.stringify(row));
  for (const run of inStatements(dialect, texts, {
    maxItems: ROWS_PER_LIST,
    sizeOf: (text) => text.length,
  })) {
    yield { json: `[${run.join(',')}]`, count: run.length };
  }
}

function textOf(value: string | number | null = null): Snapshot {
  return value === null ? null : String(value);
}
