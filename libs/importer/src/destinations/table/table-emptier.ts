import { msg } from '#messages';
import { KeyedError } from '#protocol';
import type { Database } from '../../database/database.js';
import type { PageToLock, RowSet } from '../../database/operations.js';
import type { RowFilter } from '../../database/row-filter.js';
import type { Session } from '../../database/session.js';
import type { Snapshot } from '../../database/snapshots.js';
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
import type { UndoStore } from '../../stores/undo-store.js';
import type { BatchOutcome } from '../batch-outcome.js';
import { recordUpdates } from './undo/undo-recorder.js';

type OnPage = (removed: number) => Promise<void>;

/** Whole rows are held in memory a page at a time. */
const PAGE_ROWS = 1000;

/** Removes what `replace` replaces, keeping every row for undo. DELETE, since TRUNCATE would commit. */
export class TableEmptier implements RowSet {
  private constructor(
    private readonly database: Database,
    private readonly store: UndoStore,
    readonly table: TableSchema,
    readonly filters: readonly RowFilter[],
    /** What the scopes of all its importers have in common. */
    private readonly scope: Scope,
    private readonly referrers: Referrer[],
  ) {}

  /** `importers` are all that replace their rows of the table. */
  static async of(
    database: Database,
    store: UndoStore,
    table: TableSchema,
    importers: readonly Importer[],
  ): Promise<TableEmptier> {
    const common = importers[0]?.scope.filter(({ column, value }) =>
      importers.every(({ scope }) =>
        scope.some((each) => each.column.name === column.name && each.value === value),
      ),
    );
    const referrers = await database.findReferrers(table.name);
    return new TableEmptier(
      database,
      store,
      table,
      importers.map(ownRows),
      common ?? [],
      referrers,
    );
  }

  count(session: Session): Promise<number> {
    return this.database.rowSets.count(session, this);
  }

  /** Rejects if rows that are not among `replaced` would be deleted, changed or orphaned. */
  async assertUnreferenced(session: Session, replaced: readonly RowSet[]): Promise<void> {
    const isBinding = ({ table, columns }: Referrer): boolean =>
      table === this.table.name && this.clearable(columns).length === 0;
    if (this.referrers.some(isBinding) && (await this.count(session)) > 0) {
      throw new KeyedError('bad_mode', msg('replace.selfReferring', { table: this.table.name }));
    }
    for (const referrer of this.referrers) {
      const going = replaced.find(({ table }) => table.name === referrer.table)?.filters ?? [];
      if (!(await this.database.rowSets.isReferenced(session, this, referrer, going))) continue;
      throw new KeyedError(
        'bad_mode',
        msg('replace.referenced', { table: this.table.name, referrer: referrer.table }),
      );
    }
  }

  /** `onPage` is called between pages, and may throw to stop. Gives the number of rows removed. */
  async empty(
    session: Session,
    replaced: readonly RowSet[],
    outcome: BatchOutcome,
    onPage: OnPage,
  ): Promise<number> {
    const { database, table } = this;
    // With every row locked, nothing can come to refer to one between the check and the DELETE.
    const expected = await database.rowSets.count(session, this, { lock: true });
    await this.assertUnreferenced(session, replaced);
    const key = identityOf(table);
    if (!key) return database.rowSets.delete(session, this);

    await this.unlinkRows(session, key, outcome, onPage);
    const columns = storedColumnsOf(table).filter(({ name }) => !namesOf(key).includes(name));
    let removed = 0;
    for await (const rows of this.pages(session, { key, columns })) {
      await this.store.add(session, outcome, 'deleted', { table, key, columns }, rows);
      const keys = rows.map((row) => row.slice(0, key.length));
      const deleted = await database.rows.delete(session, { table, key }, keys);
      if (deleted === 0)
        throw new KeyedError('bad_mode', msg('replace.keptByTrigger', { table: table.name }));
      removed += rows.length;
      await onPage(removed);
    }
    if (removed >= expected) return removed;
    throw new KeyedError('bad_mode', msg('replace.cascades', { table: table.name }));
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
    const linked = { key, columns: [...columns, ...bystanders], anyFilled: columns };
    for await (const rows of this.pages(session, linked)) {
      const cleared = rows.map((row) => [...row.slice(0, key.length), ...columns.map(() => null)]);
      await database.rows.update(session, { table, key, columns }, cleared);
      await recordUpdates(
        { database, store: this.store },
        session,
        { table, key, columns, bystanders, scope: this.scope },
        rows,
        outcome,
      );
      await onPage(0);
    }
  }

  /** Each row must have ceased to be one of those asked for before the next page. */
  private async *pages(
    session: Session,
    wanted: Omit<PageToLock, 'limit'>,
  ): AsyncGenerator<Snapshot[][]> {
    // Starting at the last key spares the database a walk over all that this transaction has deleted.
    let from: Snapshot | undefined;
    for (;;) {
      const rows = await this.database.rowSets.lockPage(session, this, {
        ...wanted,
        from,
        limit: PAGE_ROWS,
      });
      // It ends only when a search from the very start finds nothing.
      if (rows.length === 0 && from === undefined) return;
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
}
