import { Injectable } from '@nestjs/common';
import { RowgateError, type ImportState } from '#protocol';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import { Savepoints } from '../database/sql/savepoints.js';
import { assertUnchanged } from '../database/sql/table-version.js';
import {
  columnsOfKey,
  findColumn,
  type ColumnSchema,
  type Referrer,
  type TableSchema,
} from '../database/table-schema.js';
import { leaveMovedAlone } from '../destinations/table/undo/moved-rows.js';
import type { Shape } from '../destinations/table/undo/record-changes.js';
import { revertDeletions, revertUpdates } from '../destinations/table/undo/revert-changes.js';
import { revertCreations } from '../destinations/table/undo/revert-creations.js';
import { Reverter } from '../destinations/table/undo/reverter.js';
import { assertOwner, ImportLifecycle } from '../imports/import-lifecycle.js';
import { undoAdvanced, undone } from '../imports/undo-transitions.js';
import type { UndoEntry, UndoRecord, UndoShape } from '../stores/undo-record.js';
import { UndoStore } from '../stores/undo-store.js';
import { JobSlots } from './job-slots.js';

interface KnownTable {
  table: TableSchema;
  referrers: Referrer[];
}

/** What lasts for a whole undo. */
interface Pass {
  id: string;
  tables: Map<string, KnownTable>;
  savepoints: Savepoints;
}

/** Takes an import's records back, newest first. Each is one transaction, so it can stop anywhere. */
@Injectable()
export class UndoJob {
  constructor(
    private readonly database: Database,
    private readonly lifecycle: ImportLifecycle,
    private readonly store: UndoStore,
    private readonly slots: JobSlots,
  ) {}

  run(id: string, owner: string, signal: AbortSignal): Promise<void> {
    const pass: Pass = { id, tables: new Map(), savepoints: new Savepoints(this.database.dialect) };
    return this.slots.use({ id, owner, kind: 'undo' }, signal, async (slot) => {
      while (await slot.during(() => this.step(pass, owner))) signal.throwIfAborted();
    });
  }

  /** Gives whether there may be more records. */
  private async step(pass: Pass, owner: string): Promise<boolean> {
    const { id } = pass;
    // Only the owner touches the records, so reading one ahead of the lock is safe.
    const record = await this.database.read((session) => this.store.next(session, id));
    const known = record && (await this.describe(pass, record.shape.table));
    await this.lifecycle.change(id, async (stored, session) => {
      assertOwner(stored, owner);
      if (!record || !known) return { state: undone(stored.state) };
      // It may have been dealt with by a commit whose answer was lost.
      if (!(await this.store.isDue(session, record))) return stored;
      await assertUnchanged(this.database.dialect, session, known.table);
      const leftAlone = await this.revert(session, pass, stored.state, record, known);
      return { owner, state: undoAdvanced(stored.state, record.entries.length, leftAlone) };
    });
    return record !== undefined;
  }

  /** Gives how many more rows have been left alone. */
  private async revert(
    session: Session,
    { id, savepoints }: Pass,
    state: ImportState,
    record: UndoRecord,
    { table, referrers }: KnownTable,
  ): Promise<number> {
    const reverter = new Reverter(
      this.database.dialect,
      session,
      shapeIn(table, record.shape),
      savepoints,
      record.id,
    );
    const hasLeftAlone = (state.undo?.leftAlone ?? 0) > 0;
    const reported = new Set(
      hasLeftAlone ? await this.findAlreadyLeftAlone(session, id, record) : [],
    );
    let entries = record.entries.filter((entry) => !reported.has(entry));

    const orphans = new Set(
      hasLeftAlone ? await this.findOrphans(session, id, table, { ...record, entries }) : [],
    );
    for (const entry of orphans)
      reverter.leaveAlone(
        entry,
        'database_refused',
        'The row that it referred to could not be put back.',
      );
    entries = entries.filter((entry) => !orphans.has(entry));
    if (record.action !== 'deleted') entries = await leaveMovedAlone(reverter, entries);

    if (record.action === 'created') await revertCreations(reverter, entries, referrers);
    else if (record.action === 'updated') await revertUpdates(reverter, entries, referrers);
    else await revertDeletions(reverter, entries);

    await this.store.report(session, id, record, reverter.leftAlone);
    await this.store.settle(session, record, [
      ...reported,
      ...reverter.leftAlone.map(({ entry }) => entry),
    ]);
    return reverter.leftAlone.length;
  }

  /** Once a row's last change has been left alone, its earlier ones must be too. */
  private async findAlreadyLeftAlone(
    session: Session,
    id: string,
    { action, shape, entries }: UndoRecord,
  ): Promise<UndoEntry[]> {
    const keyOf = (entry: UndoEntry): UndoEntry => entry.slice(0, shape.key.length);
    const find = (wasRemoved: boolean): Promise<UndoEntry[]> =>
      this.store.findReported(session, id, { ...shape, wasRemoved }, entries, keyOf);
    return action === 'deleted' ? [] : [...(await find(false)), ...(await find(true))];
  }

  /** If a removed row could not be put back, its key may now be another's, which is no parent for these. */
  private async findOrphans(
    session: Session,
    id: string,
    table: TableSchema,
    { action, shape, entries }: UndoRecord,
  ): Promise<UndoEntry[]> {
    const names = [...shape.key, ...shape.columns];
    let orphans: UndoEntry[] = [];
    for (const { columns, referencedTable, referencedColumns } of action === 'created'
      ? []
      : table.foreignKeys) {
      const positions = columns.map((name) => names.indexOf(name));
      if (positions.includes(-1)) continue;
      const parents = { table: referencedTable, key: referencedColumns, wasRemoved: true };
      const keyOf = (entry: UndoEntry): UndoEntry =>
        positions.map((position) => entry[position] ?? null);
      orphans = orphans.concat(await this.store.findReported(session, id, parents, entries, keyOf));
    }
    return orphans;
  }

  private async describe({ tables }: Pass, name: string): Promise<KnownTable> {
    const cached = tables.get(name);
    if (cached) return cached;
    const table = (await this.database.describeTables(name)).find((each) => each.name === name);
    if (!table) throw new RowgateError('cannot_undo', `Table ${name} no longer exists.`);
    const known = { table, referrers: await this.database.findReferrers(name) };
    tables.set(name, known);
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
    throw new RowgateError(
      'cannot_undo',
      `Column ${name} of ${table.name} no longer exists, so later edits can't be told from the import's own.`,
    );
  };
  const unique = table.uniqueKeys.find((each) => each.columns.join() === key.join());
  if (!unique)
    throw new RowgateError(
      'cannot_undo',
      `${key.join(', ')} is no longer a unique key of ${table.name}.`,
    );
  return {
    table,
    key: columnsOfKey(table, unique),
    columns: columns.map(resolve),
    bystanders: bystanders.map(resolve),
    scope: Object.entries(scope).map(([name, value]) => ({ column: resolve(name), value })),
  };
}
