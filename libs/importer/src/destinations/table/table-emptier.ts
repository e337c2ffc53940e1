import { RowgateError } from '#protocol';
import type { Database } from '../../database/database.js';
import { anyAdmits, type RowFilter } from '../../database/row-filter.js';
import type { Session } from '../../database/session.js';
import type { Snapshot } from '../../database/snapshots.js';
import { RowLists } from '../../database/sql/row-lists.js';
import {
  columnsNamed,
  identityOf,
  namesOf,
  storedColumnsOf,
  type ColumnSchema,
  type Referrer,
  type TableSchema,
} from '../../database/table-schema.js';
import type { Importer, Scope } from '../../importers/importer.js';
import { ownRows } from '../../importers/scope.js';
import type { BatchOutcome } from '../batch-outcome.js';
import { assertNoneOrphaned, type ReplacedRows } from './replaced-rows.js';
import { recordDeletions, recordUpdates } from './undo/record-changes.js';

type OnPage = (removed: number) => Promise<void>;

/** Whole rows are held in memory a page at a time. */
const PAGE_ROWS = 1000;

/** Removes what `replace` replaces, keeping every row for undo. DELETE, since TRUNCATE would commit. */
export class TableEmptier implements ReplacedRows {
  private readonly isReplaced: string;

  private constructor(
    private readonly database: Database,
    readonly table: TableSchema,
    readonly filters: readonly RowFilter[],
    /** What the scopes of all its importers have in common. */
    private readonly scope: Scope,
    private readonly referrers: Referrer[],
  ) {
    this.isReplaced = anyAdmits(database.dialect, filters);
  }

  /** `importers` are all that replace their rows of the table. */
  static async of(
    database: Database,
    table: TableSchema,
    importers: readonly Importer[],
  ): Promise<TableEmptier> {
    const common = importers[0]?.scope.filter(({ column, value }) =>
      importers.every(({ scope }) =>
        scope.some((each) => each.column.name === column.name && each.value === value),
      ),
    );
    const referrers = await database.findReferrers(table.name);
    return new TableEmptier(database, table, importers.map(ownRows), common ?? [], referrers);
  }

  async count(session: Session, lock = ''): Promise<number> {
    const [found] = await session.select<{ count: number | string }>(
      `SELECT COUNT(*) AS count FROM ${this.quote(this.table.name)} WHERE ${this.isReplaced}${lock}`,
    );
    return Number(found?.count);
  }

  /** Rejects if rows that are not among `replaced` would be deleted, changed or orphaned. */
  async assertUnreferenced(session: Session, replaced: readonly ReplacedRows[]): Promise<void> {
    const isBinding = ({ table, columns }: Referrer): boolean =>
      table === this.table.name && this.clearable(columns).length === 0;
    if (this.referrers.some(isBinding) && (await this.count(session)) > 0) {
      throw new RowgateError(
        'bad_mode',
        `${this.table.name} can't be replaced: each of its rows must refer to another, so they could not be put back. Use upsert instead.`,
      );
    }
    for (const referrer of this.referrers)
      await assertNoneOrphaned(this.database.dialect, session, this, referrer, replaced);
  }

  /** `onPage` is called between pages, and may throw to stop. Gives the number of rows removed. */
  async empty(
    session: Session,
    replaced: readonly ReplacedRows[],
    outcome: BatchOutcome,
    onPage: OnPage,
  ): Promise<number> {
    const { database, table } = this;
    // With every row locked, nothing can come to refer to one between the check and the DELETE.
    const expected = await this.count(session, database.dialect.lockClause);
    await this.assertUnreferenced(session, replaced);
    const key = identityOf(table);
    if (!key) {
      const statement = `DELETE FROM ${this.quote(table.name)} WHERE ${this.isReplaced}`;
      return (await session.execute(statement)).affectedRows;
    }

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
    const columns = this.clearable([...new Set(names)]);
    if (columns.length === 0) return;

    const bystanders = table.columns.filter(({ setOnUpdate }) => setOnUpdate);
    const isLinked = columns.map(({ name }) => `${this.quote(name)} IS NOT NULL`).join(' OR ');
    for await (const rows of this.pages(session, key, [...columns, ...bystanders], isLinked)) {
      const cleared = rows.map((row) => [...row.slice(0, key.length), ...columns.map(() => null)]);
      await new RowLists(database.dialect, session).update(table, key, columns, cleared);
      await recordUpdates(
        database.dialect,
        session,
        { table, key, columns, bystanders, scope: this.scope },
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
        `SELECT ${selected.join(', ')} FROM ${this.quote(this.table.name)}
         WHERE ${this.isReplaced} AND (${condition}) ${onward}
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

  /** Clearing a scoped column would take its row out of the scope. */
  private clearable(names: readonly string[]): ColumnSchema[] {
    const filtered = this.filters.flat().map(({ column }) => column.name);
    return columnsNamed(this.table, names).filter(
      ({ name, nullable }) => nullable && !filtered.includes(name),
    );
  }

  private quote(name: string): string {
    return this.database.dialect.quote(name);
  }
}
