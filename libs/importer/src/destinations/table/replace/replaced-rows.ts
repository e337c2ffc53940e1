import { msg } from '#messages';
import { KeyedError } from '#protocol';
import { Database } from '../../../database/database.js';
import type { RowSet } from '../../../database/operations.js';
import type { RowFilter } from '../../../database/row-filter.js';
import { Session } from '../../../database/session.js';
import {
  type ColumnSchema,
  columnsNamed,
  type ForeignKey,
  type Referrer,
  type TableSchema,
} from '../../../database/table-schema.js';
import type { Importer, Scope } from '../../../importers/importer.js';
import { ownRows } from '../../../importers/scope.js';
import { UnrestorableRows } from './unrestorable-rows.js';

/** The stored rows that `replace` would remove from one table, and what stands in the way of that. */
export class ReplacedRows implements RowSet {
  readonly filters: readonly RowFilter[];
  /** What the scopes of all its importers have in common. */
  readonly scope: Scope;
  /** The references that can be followed, since their tables can be read. */
  private readonly foreignKeys: ForeignKey[];

  /** `importers` are all that replace their rows of the table. */
  constructor(
    private readonly database: Database,
    readonly table: TableSchema,
    importers: readonly Importer[],
    readonly referrers: readonly Referrer[],
  ) {
    const [first] = importers;
    this.filters = importers.map(ownRows);
    this.scope = (first?.scope ?? []).filter(({ column, value }) =>
      importers.every(({ scope }) =>
        scope.some((each) => each.column.name === column.name && each.value === value),
      ),
    );
    this.foreignKeys = table.foreignKeys.filter(({ referencedTable }) =>
      first?.parents.some(({ name }) => name === referencedTable),
    );
  }

  /** The columns by which rows refer to others of their table, as far as those can be set to NULL. */
  get selfLinks(): ColumnSchema[] {
    const names = this.referrers
      .filter(({ table }) => table === this.table.name)
      .flatMap(({ columns }) => columns);
    return this.clearable([...new Set(names)]);
  }

  count(session: Session, options: Locking): Promise<number> {
    return this.database.rowSets.count(session, this, options);
  }

  /** Rejects if rows that are not among `replaced` would be deleted, changed or orphaned. */
  async assertUnreferenced(
    session: Session,
    replaced: readonly RowSet[],
    options: Locking,
  ): Promise<void> {
    const { name } = this.table;
    const isBinding = ({ table, columns }: Referrer): boolean =>
      table === name && this.clearable(columns).length === 0;
    if (this.referrers.some(isBinding) && (await this.count(session, options)) > 0)
      throw new KeyedError('bad_mode', msg('replace.selfReferring', { table: name }));

    for (const referrer of this.referrers) {
      const except = replaced.find(({ table }) => table.name === referrer.table)?.filters ?? [];
      if (await this.database.rowSets.isReferenced(session, this, referrer, { except, ...options }))
        throw new KeyedError(
          'bad_mode',
          msg('replace.referenced', { table: name, referrer: referrer.table }),
        );
    }
  }

  /** Finds what shows by reading. What checks and triggers would refuse shows only by trying. */
  async findUnrestorable(session: Session, { lock }: Locking): Promise<UnrestorableRows> {
    const { foreignKeys } = this;
    const unrestorable = new UnrestorableRows(this.table.name);
    for (const [defect, count] of await this.database.rowSets.countDefects(session, this, {
      foreignKeys,
      lock,
    }))
      unrestorable.addDefective(defect, count);
    return unrestorable;
  }

  /** Clearing a scoped column would take its row out of the scope. */
  private clearable(names: readonly string[]): ColumnSchema[] {
    const filtered = this.filters.flat().map(({ column }) => column.name);
    return columnsNamed(this.table, names).filter(
      ({ name, nullable }) => nullable && !filtered.includes(name),
    );
  }
}

interface Locking {
  lock: boolean;
}
