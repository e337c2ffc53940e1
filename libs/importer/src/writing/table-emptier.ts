import { RowgateError } from '#protocol';
import type { Database } from '../database/database.js';
import { RowLists } from '../database/row-lists.js';
import type { Session } from '../database/session.js';
import type { Snapshot } from '../database/snapshots.js';
import {
  columnsNamed,
  identityOf,
  namesOf,
  storedColumnsOf,
  type ColumnSchema,
  type Referrer,
  type TableSchema,
} from '../database/table-schema.js';
import { recordDeletions, recordUpdates } from '../undo/record-changes.js';
import type { BatchOutcome } from './batch-outcome.js';

type OnPage = (removed: number) => Promise<void>;

/** Whole rows are held in memory a page at a time. */
const PAGE_ROWS = 1000;

/** Empties a table for `replace`, keeping every row for undo. DELETE, since TRUNCATE would commit. */
export class TableEmptier {
  private constructor(
    private readonly database: Database,
    readonly table: TableSchema,
    private readonly referrers: Referrer[],
  ) {}

  static async of(database: Database, table: TableSchema): Promise<TableEmptier> {
    return new TableEmptier(database, table, await database.findReferrers(table.name));
  }

  async count(session: Session, lock = ''): Promise<number> {
    const [found] = await session.select<{ count: number | string }>(
      `SELECT COUNT(*) AS count FROM ${this.quote(this.table.name)}${lock}`,
    );
    return Number(found?.count);
  }

  /** Rejects if rows of a table that is not among `replaced` would be deleted, changed or orphaned. */
  async assertUnreferenced(session: Session, replaced: readonly string[]): Promise<void> {
    const isBinding = ({ table, columns }: Referrer): boolean =>
      table === this.table.name &&
      columnsNamed(this.table, columns).every(({ nullable }) => !nullable);
    if (this.referrers.some(isBinding) && (await this.count(session)) > 0) {
      throw new RowgateError(
        'bad_mode',
        `${this.table.name} can't be replaced: each of its rows must refer to another, so they could not be put back. Use upsert instead.`,
      );
    }
    for (const { table, quotedTable, columns } of this.referrers.filter(
      (each) => !replaced.includes(each.table),
    )) {
      const refers = columns.map((name) => `${this.quote(name)} IS NOT NULL`).join(' AND ');
      if (
        (await session.select(`SELECT 1 FROM ${quotedTable} WHERE ${refers} LIMIT 1`)).length === 0
      )
        continue;
      throw new RowgateError(
        'bad_mode',
        `${this.table.name} can't be replaced: rows of ${table} refer to its rows, and would be deleted, ` +
          'changed or left without them. Use upsert instead.',
      );
    }
  }

  /** `onPage` is called between pages, and may throw to stop. Gives the number of rows removed. */
  async empty(
    session: Session,
    replaced: readonly string[],
    outcome: BatchOutcome,
    onPage: OnPage,
  ): Promise<number> {
    const { database, table } = this;
    // With every row locked, nothing can come to refer to one between the check and the DELETE.
    const expected = await this.count(session, database.dialect.lockClause);
    await this.assertUnreferenced(session, replaced);
    const key = identityOf(table);
    if (!key) return (await session.execute(`DELETE FROM ${this.quote(table.name)}`)).affectedRows;

    await this.unlinkRows(session, key, outcome, onPage);
    const columns = storedColumnsOf(table).filter(({ name }) => !namesOf(key).includes(name));
    let removed = 0;
    for await (const rows of this.pages(session, key, columns, 'TRUE')) {
      await recordDeletions(database.dialect, session, { table, key, columns }, rows, outcome);
      const keys = rows.map((row) => row.slice(0, key.length));
      const deleted = await new RowLists(database.dialect, session).delete(table, key, keys);
      if (deleted === 0)
        throw new RowgateError(
          'bad_mode',
          `${table.name} can't be replaced: a trigger keeps its rows.`,
        );
      removed += rows.length;
      await onPage(removed);
    }
    if (removed >= expected) return removed;
    throw new RowgateError(
      'bad_mode',
      `${table.name} can't be replaced: deleting some of its rows deletes others, which could not be put back.`,
    );
  }

  /** Rows that refer to one another can be neither deleted nor restored in any simple order. */
  private async unlinkRows(
    session: Session,
    key: ColumnSchema[],
    outcome: BatchOutcome,
    onPage: OnPage,
  ): Promise<void> {
    const { database, table } = this;
    const names = this.referrers
      .filter((each) => each.table === table.name)
      .flatMap(({ columns }) => columns);
    const columns = columnsNamed(table, [...new Set(names)]).filter(({ nullable }) => nullable);
    if (columns.length === 0) return;

    const bystanders = table.columns.filter(({ setOnUpdate }) => setOnUpdate);
    const isLinked = columns.map(({ name }) => `${this.quote(name)} IS NOT NULL`).join(' OR ');
    for await (const rows of this.pages(session, key, [...columns, ...bystanders], isLinked)) {
      const cleared = rows.map((row) => [...row.slice(0, key.length), ...columns.map(() => null)]);
      await new RowLists(database.dialect, session).update(table, key, columns, cleared);
      await recordUpdates(
        database.dialect,
        session,
        { table, key, columns, bystanders },
        rows,
        outcome,
      );
      await onPage(0);
    }
  }

  /** Gives the rows that meet a condition, which each must have ceased to before the next page. */
  private async *pages(
    session: Session,
    key: ColumnSchema[],
    columns: ColumnSchema[],
    condition: string,
  ): AsyncGenerator<Snapshot[][]> {
    const { snapshots } = this.database.dialect;
    const [first] = key as [ColumnSchema];
    const selected = [...key, ...columns].map(
      (column, index) => `${snapshots.take(column)} AS rowgate_${index}`,
    );
    let from: Snapshot | undefined;
    for (;;) {
      // Starting at the last key spares the database a walk over all that this transaction has deleted.
      const onward =
        from === undefined
          ? ''
          : `AND ${this.quote(first.name)} >= ${snapshots.restore(first, '?')}`;
      const records = await session.select<Record<string, Snapshot>>(
        `SELECT ${selected.join(', ')} FROM ${this.quote(this.table.name)} WHERE (${condition}) ${onward}
         ORDER BY ${namesOf(key)
           .map((name) => this.quote(name))
           .join(', ')} LIMIT ${PAGE_ROWS}${this.database.dialect.lockClause}`,
        from === undefined ? [] : [from],
      );
      // It ends only when a search from the very start finds nothing.
      if (records.length === 0 && from === undefined) return;
      const rows = records.map((record) => Object.values(record));
      from = rows.at(-1)?.[0];
      if (rows.length > 0) yield rows;
    }
  }

  private quote(name: string): string {
    return this.database.dialect.quote(name);
  }
}
