import type { Dialect, GivenColumns } from '../dialect.js';
import type {
  Finding,
  KeyedColumns,
  KeyedRows,
  ListRow,
  Reading,
  RowUpdate,
  Search,
} from '../operations.js';
import type { Session } from '../session.js';
import { LIST_POSITION, listColumn, type Snapshot } from '../snapshots.js';
import { inJsonLists } from '../statement-limits.js';
import type { ColumnSchema } from '../table-schema.js';
import { admits, passes, sizeOf } from './conditions.js';

type FindingRecord = Record<string, string | number | null>;

const NOTHING: readonly never[] = [];

/** Joins a list of snapshots against a table, so that the database itself compares the keys. */
export class SqlKeyedRows implements KeyedRows {
  async find(session: Session, search: Search, keys: readonly ListRow[]): Promise<Finding[]> {
    const statement = findStatement(session.dialect, search);
    const read = readerFor(search);
    const findings: Finding[] = [];
    for (const { json } of inJsonLists(session.dialect, keys)) {
      const offset = findings.length - 1;
      for (const record of await session.select<FindingRecord>(statement, [json]))
        findings[offset + Number(record.position)] = read(record);
    }
    return findings;
  }

  update(
    session: Session,
    { table, key, columns, counter, timestamp }: RowUpdate,
    rows: readonly ListRow[],
  ): Promise<number> {
    const { dialect } = session;
    const { snapshots } = dialect;
    const assign = ({ name }: ColumnSchema, value: string): string =>
      `${dialect.quote(name)} = ${value}`;
    const assignments = columns.map((column, index) =>
      assign(column, snapshots.restore(column, listColumn(key.length + index))),
    );
    if (counter) assignments.push(assign(counter, `${dialect.quote(counter.name)} + 1`));
    if (timestamp) assignments.push(assign(timestamp, dialect.now(timestamp)));

    const list = snapshots.list(key.length + columns.length);
    const statement = snapshots.update(
      { table: dialect.quote(table.name), list, key },
      assignments.join(', '),
      dialect.conflictClause(table),
    );
    return runOnLists(session, statement, rows, { table, columns });
  }

  delete(
    session: Session,
    { table, key }: Omit<KeyedColumns, 'columns'>,
    keys: readonly ListRow[],
  ): Promise<number> {
    const { dialect } = session;
    const list = dialect.snapshots.list(key.length);
    const statement = dialect.snapshots.delete({ table: dialect.quote(table.name), list, key });
    return runOnLists(session, statement, keys);
  }

  restore(
    session: Session,
    { table, key, columns }: KeyedColumns,
    rows: readonly ListRow[],
  ): Promise<number> {
    const { dialect } = session;
    const all = [...key, ...columns];
    const names = all.map(({ name }) => dialect.quote(name));
    const values = all.map((column, index) => dialect.snapshots.restore(column, listColumn(index)));
    const statement = `INSERT${dialect.conflictClause(table)} INTO ${dialect.quote(table.name)}
      (${names.join(', ')}) SELECT ${values.join(', ')} FROM ${dialect.snapshots.list(all.length)}`;
    return runOnLists(session, statement, rows, { table, columns: all });
  }
}

/** Runs a statement whose one parameter is a list, and gives the number of rows that it met. */
export async function runOnLists(
  session: Session,
  statement: string,
  rows: readonly ListRow[],
  given?: GivenColumns,
): Promise<number> {
  let affected = 0;
  for (const { json } of inJsonLists(session.dialect, rows)) {
    const written = await session.execute(statement, [json]);
    if (given) await session.dialect.assertUnaltered(session, written, given);
    affected += written.affectedRows;
  }
  return affected;
}

function findStatement(dialect: Dialect, search: Search): string {
  const { table, key, among = [], columns = [], checksums = [], tests = [], mayRepeat } = search;
  const { snapshots } = dialect;
  const first = dialect.quote(key[0]?.name ?? '');
  const one = (expression: string): string => (mayRepeat ? `MIN(${expression})` : expression);
  const checksumOf = (some: readonly ColumnSchema[]): string =>
    some.length > 0 ? snapshots.checksum(some) : '0';
  // As numbers, since each driver has its own way with a boolean.
  const flag = (condition: string): string => `CASE WHEN ${condition} THEN 1 ELSE 0 END`;
  const selected = [
    `${LIST_POSITION} AS position`,
    `${mayRepeat ? `COUNT(${first})` : flag(`${first} IS NOT NULL`)} AS count`,
    `${one(snapshots.comparable(key))} AS comparable`,
    ...(search.measured ? [`${sizeOf(dialect, search.measured)} AS bytes`] : []),
    ...columns.map((column, index) => `${one(snapshots.take(column))} AS value${index}`),
    ...checksums.map((some, index) => `${checksumOf(some)} AS checksum${index}`),
    ...tests.map((test, index) => `${flag(passes(dialect, table.name, test))} AS test${index}`),
  ];
  return `SELECT ${selected.join(', ')}
    FROM ${snapshots.list(key.length)}
    LEFT JOIN ${dialect.quote(table.name)} ON ${snapshots.matches(key, search.anySpelling)}
    ${among.length > 0 ? `AND ${admits(dialect, among)}` : ''}
    ${mayRepeat ? `GROUP BY ${LIST_POSITION}` : ''}
    ${search.lock ? dialect.lockClauseFor(table.name) : ''}`;
}

function readerFor({
  columns = [],
  checksums,
  tests,
}: Reading): (record: FindingRecord) => Finding {
  const valueNames = columns.map((_, index) => `value${index}`);
  return (record) => {
    const count = Number(record.count);
    const comparable = textOf(record.comparable);
    if (count === 0)
      return { count, comparable, values: [], checksums: NOTHING, passes: NOTHING, bytes: 0 };
    return {
      count,
      comparable,
      values: valueNames.map((name) => textOf(record[name])),
      checksums: checksums?.map((_, index) => String(record[`checksum${index}`])) ?? NOTHING,
      passes: tests?.map((_, index) => Number(record[`test${index}`]) === 1) ?? NOTHING,
      bytes: Number(record.bytes ?? 0),
    };
  };
}

function textOf(value: string | number | null = null): Snapshot {
  return value === null ? null : String(value);
}
