import { Injectable } from '@nestjs/common';
import { RowgateError, type ImportState } from '#protocol';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import {
  columnsOfKey,
  findColumn,
  type ColumnSchema,
  type Referrer,
  type TableSchema,
} from '../database/table-schema.js';
import { assertOwner, ImportLedger } from '../imports/import-ledger.js';
import { undoAdvanced, undone } from '../imports/undo-transitions.js';
import { Attempts } from '../writing/attempts.js';
import type { Shape } from './record-changes.js';
import { revertDeletions, revertUpdates } from './revert-changes.js';
import { revertCreations } from './revert-creations.js';
import { Reverter } from './reverter.js';
import type { UndoEntry, UndoRecord, UndoShape } from './undo-record.js';
import { UndoStore } from './undo-store.js';

interface KnownTable {
  table: TableSchema;
  referrers: Referrer[];
}

/** What lasts for a whole undo. */
interface Pass {
  id: string;
  tables: Map<string, KnownTable>;
  attempts: Attempts;
}

/** Takes an import's records back, newest first. Each is one transaction, so it can stop anywhere. */
@Injectable()
export class UndoJob {
  constructor(
    private readonly database: Database,
    private readonly ledger: ImportLedger,
    private readonly store: UndoStore,
  ) {}

  async run(id: string, owner: string, signal: AbortSignal): Promise<void> {
    const pass: Pass = { id, tables: new Map(), attempts: new Attempts(this.database.dialect) };
    for (;;) {
      signal.throwIfAborted();
      // Only the owner touches the records, so reading one ahead of the lock is safe.
      const record = await this.database.withSession((session) => this.store.next(session, id));
      const known = record && (await this.describe(pass, record.shape.table));
      await this.ledger.change(id, async (stored, session) => {
        assertOwner(stored, owner);
        if (!record || !known) return { state: undone(stored.state) };
        const leftAlone = await this.revert(session, pass, stored.state, record, known);
        return { owner, state: undoAdvanced(stored.state, record.entries.length, leftAlone) };
      });
      if (!record) return;
    }
  }

  /** Gives how many more rows have been left alone. */
  private async revert(
    session: Session,
    { id, attempts }: Pass,
    state: ImportState,
    record: UndoRecord,
    { table, referrers }: KnownTable,
  ): Promise<number> {
    const reverter = new Reverter(
      this.database.dialect,
      session,
      shapeIn(table, record.shape),
      attempts,
      record.id,
    );
    // Once a row's last change has been left alone, its earlier ones must be too.
    const mayRepeat = record.action !== 'deleted' && (state.undo?.leftAlone ?? 0) > 0;
    const reported = mayRepeat
      ? await this.store.findReported(session, id, record)
      : new Set<UndoEntry>();
    const entries = record.entries.filter((entry) => !reported.has(entry));

    if (record.action === 'created') await revertCreations(reverter, entries, referrers);
    else if (record.action === 'updated') await revertUpdates(reverter, entries);
    else await revertDeletions(reverter, entries);

    await this.store.report(session, id, record, reverter.spared);
    await this.store.settle(session, record, [
      ...reported,
      ...reverter.spared.map(({ entry }) => entry),
    ]);
    return reverter.spared.length;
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

function shapeIn(table: TableSchema, { key, columns, bystanders = [] }: UndoShape): Shape {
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
  };
}
