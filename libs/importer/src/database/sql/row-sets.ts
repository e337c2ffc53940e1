import type { Dialect } from '../dialect.js';
import type { Defect, PageToLock, RowSet, RowSets } from '../operations.js';
import { admitsAll } from '../row-filter.js';
import type { Session } from '../session.js';
import { listColumn, type Snapshot } from '../snapshots.js';
import { needsMeasuring, pageBreaks } from '../statement-limits.js';
import type { ColumnSchema, Referrer } from '../table-schema.js';
import { anyAdmits, refersTo, sizeOf } from './conditions.js';
import { defectConditions } from './defects.js';

const CHILD = 'rowgate_child';
const PARENT = 'rowgate_parent';

type Big = number | string;
type SnapshotRecord = Record<string, Snapshot>;

export class SqlRowSets implements RowSets {
  async count(session: Session, rows: RowSet, { lock } = { lock: false }): Promise<number> {
    const { dialect } = session;
    const [found] = await session.select<{ count: number | string }>(
      `SELECT COUNT(*) AS count ${from(dialect, rows)}${lock ? dialect.lockClause : ''}`,
    );
    return Number(found?.count);
  }

  async delete(session: Session, rows: RowSet): Promise<number> {
    return (await session.execute(`DELETE ${from(session.dialect, rows)}`)).affectedRows;
  }

  async isReferenced(
    session: Session,
    rows: RowSet,
    by: Referrer,
    { except, lock }: Parameters<RowSets['isReferenced']>[3],
  ): Promise<boolean> {
    const { dialect } = session;
    if (admitsAll(except)) return false;
    const locking = lock ? dialect.shareLockClause : '';
    const found = await session.select(
      `SELECT 1 FROM ${by.quotedTable} AS ${CHILD}
       WHERE ${refersToAny(dialect, by, rows, locking)} AND NOT ${anyAdmits(dialect, except, CHILD)}
       LIMIT 1${locking}`,
    );
    return found.length > 0;
  }

  async countDefects(
    session: Session,
    rows: RowSet,
    { foreignKeys, lock }: Parameters<RowSets['countDefects']>[2],
  ): Promise<Map<Defect, number>> {
    const { dialect } = session;
    const defects = defectConditions(dialect, rows.table, foreignKeys);
    if (defects.length === 0) return new Map();

    const cases = defects.map(([, condition], index) => `WHEN ${condition} THEN ${index}`);
    const groups = await session.select<{ rowgate_defect: Big; count: Big }>(
      `SELECT CASE ${cases.join(' ')} ELSE -1 END AS rowgate_defect, COUNT(*) AS count
       ${from(dialect, rows)} GROUP BY rowgate_defect${lock ? dialect.lockClause : ''}`,
    );
    return new Map(
      groups.flatMap(({ rowgate_defect: index, count }) => {
        const [defect] = defects[Number(index)] ?? [];
        return defect ? [[defect, Number(count)] as const] : [];
      }),
    );
  }

  async lockPage(
    session: Session,
    rows: RowSet,
    { key, columns, anyFilled, from: least, limit }: PageToLock,
  ): Promise<Snapshot[][]> {
    const { dialect } = session;
    const quote = ({ name }: ColumnSchema): string => dialect.quote(name);
    const [first] = key as [ColumnSchema];
    const isFilled = anyFilled?.map((column) => `${quote(column)} IS NOT NULL`).join(' OR ');
    const onward =
      least === undefined ? '' : `AND ${quote(first)} >= ${dialect.snapshots.restore(first, '?')}`;
    const select = <Row>(selected: string, count: number): Promise<Row[]> =>
      session.select<Row>(
        `SELECT ${selected} ${from(dialect, rows)} AND (${isFilled ?? 'TRUE'}) ${onward}
         ORDER BY ${key.map(quote).join(', ')} LIMIT ${count}${dialect.lockClause}`,
        least === undefined ? [] : [least],
      );

    const all = [...key, ...columns];
    const sizes = needsMeasuring(all, limit)
      ? await select<{ bytes: Big }>(`${sizeOf(dialect, all)} AS bytes`, limit)
      : [];
    const [count = limit] = pageBreaks(sizes.map(({ bytes }) => Number(bytes)));

    const selected = all.map(
      (column, index) => `${dialect.snapshots.take(column)} AS ${listColumn(index)}`,
    );
    const records = await select<SnapshotRecord>(selected.join(', '), count);
    return records.map((record) => Object.values(record));
  }

  async readNewest(
    session: Session,
    rows: RowSet,
    { columns, maxLength, limit, offset }: Parameters<RowSets['readNewest']>[2],
  ): Promise<Snapshot[][]> {
    const { dialect } = session;
    const selected = columns.map(
      (column, index) =>
        `SUBSTR(${dialect.snapshots.take(column)}, 1, ${maxLength}) AS ${listColumn(index)}`,
    );
    const order = rows.table.uniqueKeys[0]?.columns.map((name) => `${dialect.quote(name)} DESC`);
    const records = await session.select<SnapshotRecord>(
      `SELECT ${selected.join(', ')} ${from(dialect, rows)}
       ${order ? `ORDER BY ${order.join(', ')}` : ''} LIMIT ${limit} OFFSET ${offset}`,
    );
    return records.map((record) => Object.values(record));
  }

  async readDistinct(
    session: Session,
    rows: RowSet,
    { column, search, maxLength, limit }: Parameters<RowSets['readDistinct']>[2],
  ): Promise<string[]> {
    const { dialect } = session;
    const name = dialect.quote(column.name);
    const records = await session.select<{ rowgate_value: string }>(
      `SELECT MIN(${dialect.snapshots.take(column)}) AS rowgate_value ${from(dialect, rows)}
       AND LENGTH(${name}) BETWEEN 1 AND ${maxLength} ${search ? `AND ${dialect.contains(column)}` : ''}
       GROUP BY ${name} ORDER BY ${name} LIMIT ${limit}`,
      search ? [search] : [],
    );
    return records.map((record) => dialect.snapshots.toCanonical(column, record.rowgate_value));
  }
}

function from(dialect: Dialect, { table, filters }: RowSet): string {
  return `FROM ${dialect.quote(table.name)} WHERE ${anyAdmits(dialect, filters)}`;
}

function refersToAny(
  dialect: Dialect,
  referrer: Referrer,
  { table, filters }: RowSet,
  locking: string,
): string {
  if (admitsAll(filters))
    return referrer.columns
      .map((name) => `${CHILD}.${dialect.quote(name)} IS NOT NULL`)
      .join(' AND ');
  return `EXISTS (SELECT 1 FROM ${dialect.quote(table.name)} AS ${PARENT}
    WHERE ${refersTo(dialect, referrer, CHILD, PARENT)} AND ${anyAdmits(dialect, filters, PARENT)}${locking})`;
}
