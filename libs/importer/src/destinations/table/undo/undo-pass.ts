import { list, msg } from '#messages';
import { KeyedError } from '#protocol';
import type { Database } from '../../../database/database.js';
import type { Savepoints } from '../../../database/operations.js';
import type { Session } from '../../../database/session.js';
import {
  columnsOfKey,
  findColumn,
  type ColumnSchema,
  type Referrer,
  type TableSchema,
} from '../../../database/table-schema.js';
import type { LeftAloneStore } from '../../../stores/left-alone-store.js';
import type { Shape, UndoEntry, UndoRecord, UndoShape } from '../../../stores/undo-record.js';
import type { UndoStore } from '../../../stores/undo-store.js';
import { leaveMovedAlone } from './moved-rows.js';
import { revertDeletions, revertUpdates } from './revert-changes.js';
import { revertCreations } from './revert-creations.js';
import { Reverter } from './reverter.js';

interface KnownTable {
  table: TableSchema;
  referrers: Referrer[];
}

/** Takes one record back, and gives how many more rows have been left alone. */
export type Revert = (session: Session, hasLeftAlone: boolean) => Promise<number>;

/** One run of an import's undo, through its records. */
export class UndoPass {
  private readonly tables = new Map<string, KnownTable>();
  private readonly savepoints: Savepoints;

  constructor(
    private readonly database: Database,
    private readonly records: UndoStore,
    private readonly leftAlone: LeftAloneStore,
    private readonly id: string,
  ) {
    this.savepoints = database.createSavepoints();
  }

  /** Looks at the record's table, which can't be done inside the transaction that reverts it. */
  async prepare(record: UndoRecord): Promise<Revert> {
    const known = await this.describe(record.shape.table);
    return (session, hasLeftAlone) => this.revert(session, record, known, hasLeftAlone);
  }

  private async revert(
    session: Session,
    record: UndoRecord,
    { table, referrers }: KnownTable,
    hasLeftAlone: boolean,
  ): Promise<number> {
    await this.database.lockTable(session, table);
    const reverter = new Reverter(
      this.database,
      session,
      shapeIn(table, record.shape),
      this.savepoints,
      record.id,
    );
    const reported = new Set(hasLeftAlone ? await this.findAlreadyLeftAlone(session, record) : []);
    let entries = record.entries.filter((entry) => !reported.has(entry));

    const orphans = new Set(
      hasLeftAlone ? await this.findOrphans(session, table, { ...record, entries }) : [],
    );
    for (const entry of orphans)
      reverter.leaveAlone(entry, 'database_refused', msg('leftAlone.parentNotRestored'));
    entries = entries.filter((entry) => !orphans.has(entry));
    if (record.action !== 'deleted') entries = await leaveMovedAlone(reverter, entries);

    if (record.action === 'created') await revertCreations(reverter, entries, referrers);
    else if (record.action === 'updated') await revertUpdates(reverter, entries, referrers);
    else await revertDeletions(reverter, entries);

    await this.leftAlone.add(session, this.id, record, reverter.leftAlone);
    await this.records.settle(session, record, [
      ...reported,
      ...reverter.leftAlone.map(({ entry }) => entry),
    ]);
    return reverter.leftAlone.length;
  }

  /** Once a row's last change has been left alone, its earlier ones must be too. */
  private async findAlreadyLeftAlone(
    session: Session,
    { action, shape, entries }: UndoRecord,
  ): Promise<UndoEntry[]> {
    const keyOf = (entry: UndoEntry): UndoEntry => entry.slice(0, shape.key.length);
    const find = (wasRemoved: boolean): Promise<UndoEntry[]> =>
      this.leftAlone.findReported(session, this.id, { ...shape, wasRemoved }, entries, keyOf);
    return action === 'deleted' ? [] : [...(await find(false)), ...(await find(true))];
  }

  /** If a removed row could not be put back, its key may now be another's, which is no parent for these. */
  private async findOrphans(
    session: Session,
    table: TableSchema,
    { action, shape, entries }: UndoRecord,
  ): Promise<UndoEntry[]> {
    if (action === 'created') return [];
    const names = [...shape.key, ...shape.columns];
    let orphans: UndoEntry[] = [];
    for (const { columns, referencedTable, referencedColumns } of table.foreignKeys) {
      const positions = columns.map((name) => names.indexOf(name));
      if (positions.includes(-1)) continue;
      const parents = { table: referencedTable, key: referencedColumns, wasRemoved: true };
      const keyOf = (entry: UndoEntry): UndoEntry =>
        positions.map((position) => entry[position] ?? null);
      orphans = orphans.concat(
        await this.leftAlone.findReported(session, this.id, parents, entries, keyOf),
      );
    }
    return orphans;
  }

  private async describe(name: string): Promise<KnownTable> {
    const cached = this.tables.get(name);
    if (cached) return cached;
    const table = (await this.database.describeTables(name)).find((each) => each.name === name);
    if (!table) throw new KeyedError('cannot_undo', msg('undo.tableGone', { name }));
    const known = { table, referrers: await this.database.findReferrers(name) };
    this.tables.set(name, known);
    return known;
  }
}

function shapeIn(
  table: TableSchema,
  { key, columns, bystanders = [], scope = {} }: UndoShape,
): Shape {
  const resolve = (name: string): ColumnSchema => {
    const column = findColumn(table, name);
    if (column) return column;
    throw new KeyedError('cannot_undo', msg('undo.columnGone', { name, table: table.name }));
  };
  const unique = table.uniqueKeys.find((each) => each.columns.join() === key.join());
  if (!unique)
    throw new KeyedError('cannot_undo', msg('undo.keyGone', { key: list(key), table: table.name }));
  return {
    table,
    key: columnsOfKey(table, unique),
    columns: columns.map(resolve),
    bystanders: bystanders.map(resolve),
    scope: Object.entries(scope).map(([name, value]) => ({ column: resolve(name), value })),
  };
}
