import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Message, msg } from '#messages';
import { KeyedError, sentence, type SheetPreview } from '#protocol';
import { Database } from '../../../database/database.js';
import type { PageToLock, RowSet, Savepoints } from '../../../database/operations.js';
import { findRefused } from '../../../database/refusal.js';
import { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import {
  type ColumnSchema,
  identityOf,
  storedColumnsExcept,
} from '../../../database/table-schema.js';
import type { Shape, UndoEntry } from '../../../stores/undo-record.js';
import { BatchOutcome } from '../../batch-outcome.js';
import { restoreRows } from '../undo/restore-rows.js';
import { noteReplacement } from '../undo/undo-order.js';
import { recordUpdates } from '../undo/undo-recorder.js';
import { UndoStores } from '../undo/undo-stores.js';
import { ReplacedRows } from './replaced-rows.js';
import { undoNeeded, UnrestorableRows } from './unrestorable-rows.js';
/** Hears how many rows have been removed so far, between pages. It may throw to stop. */
type OnPage = (removed: number) => Promise<void>;

/** `none` is for a table that has said beforehand that it has no undo. */
export type UndoNeed = 'required' | 'wanted' | 'none';

/** One run of the transaction that empties the table. */
interface Run {
  session: Session;
  outcome: BatchOutcome;
  onPage: OnPage;
  unrestorable: UnrestorableRows;
  trials: number;
}

/** Fewer if they are large. */
const PAGE_ROWS = 1000;

/** Removes what `replace` replaces, keeping every row for undo. DELETE, since TRUNCATE would commit. */
export class TableEmptier {
  /** Whether it has removed rows that the person expects undo to put back. */
  owesUndo = false;
  private readonly savepoints: Savepoints;

  constructor(
    private readonly database: Database,
    private readonly stores: UndoStores,
    readonly rows: ReplacedRows,
    private readonly undo: UndoNeed,
  ) {
    this.savepoints = database.createSavepoints();
  }

  /** Rejects as `empty` would, as far as that shows without locking or writing. */
  async preview(session: Session, replaced: readonly RowSet[]): Promise<SheetPreview> {
    const unlocked = { lock: false };
    await this.rows.assertUnreferenced(session, replaced, unlocked);
    const removes = await this.rows.count(session, unlocked);
    const { whyNoKeyedRows } = this.database;
    if (whyNoKeyedRows && removes > 0 && this.undo === 'required') throw undoNeeded(whyNoKeyedRows);
    if (this.undo === 'none' || whyNoKeyedRows) return { removes };

    const noUndo = this.permit(await this.rows.findUnrestorable(session, unlocked));
    return noUndo ? { removes, ...sentence('noUndo', noUndo) } : { removes };
  }

  /** Gives the number of rows removed. */
  async empty(
    session: Session,
    replaced: readonly RowSet[],
    outcome: BatchOutcome,
    onPage: OnPage,
  ): Promise<number> {
    const { database, rows } = this;
    const locked = { lock: true };
    // With every row locked, nothing can come to refer to one between the check and the DELETE.
    const expected = await rows.count(session, locked);
    await rows.assertUnreferenced(session, replaced, locked);
    this.owesUndo = expected > 0 && this.undo === 'required';
    if (expected === 0) return 0;

    await noteReplacement(session, { database, stores: this.stores }, outcome.importId, rows);
    await database.temporaryIndexes?.add(session, outcome.importId, rows.table, rows.referrers);
    const removed = await this.remove(session, outcome, onPage);
    await database.temporaryIndexes?.drop(session, outcome.importId);

    if (removed >= expected) return removed;
    throw new KeyedError('bad_mode', msg('replace.cascades', { table: rows.table.name }));
  }

  private async remove(session: Session, outcome: BatchOutcome, onPage: OnPage): Promise<number> {
    const { database, rows } = this;
    const key = identityOf(rows.table);
    if (database.whyNoKeyedRows && this.owesUndo) throw undoNeeded(database.whyNoKeyedRows);
    if (!key || database.whyNoKeyedRows) return database.rowSets.delete(session, rows);

    const unrestorable =
      this.undo === 'none'
        ? new UnrestorableRows(rows.table.name)
        : await rows.findUnrestorable(session, { lock: true });
    outcome.noUndo = this.permit(unrestorable);

    const run = { session, outcome, onPage, unrestorable, trials: 0 };
    await this.unlinkRows(run, key);
    const removed = await this.deleteRows(run, key);
    outcome.noUndo ??= this.permit(unrestorable);
    if (outcome.noUndo && this.owesUndo) throw undoNeeded(outcome.noUndo);
    return removed;
  }

  /** Gives the reason for having no undo, or throws it if that has not been allowed. */
  private permit(unrestorable: UnrestorableRows): Message | undefined {
    if (unrestorable.count === 0) return undefined;
    if (this.undo === 'required') throw undoNeeded(unrestorable.describe());
    return unrestorable.describe();
  }

  /** Rows that refer to one another can be neither deleted nor restored in any simple order. */
  private async unlinkRows({ session, outcome, onPage }: Run, key: ColumnSchema[]): Promise<void> {
    const { database } = this;
    const { table, scope, selfLinks: columns } = this.rows;
    if (columns.length === 0) return;

    const bystanders = storedColumnsExcept(table, [...key, ...columns]).filter(
      ({ setOnUpdate }) => table.hasTriggers || setOnUpdate,
    );
    const linked = { key, columns: [...columns, ...bystanders], anyFilled: columns };
    for await (const before of this.pages(session, linked)) {
      const cleared = before.map((row) => [
        ...row.slice(0, key.length),
        ...columns.map(() => null),
      ]);
      await database.rows.update(session, { table, key, columns }, cleared);
      const shape = { table, key, columns, bystanders, scope };
      if (this.keepsCopies(outcome))
        await recordUpdates(
          { database, store: this.stores.records },
          session,
          shape,
          { before },
          outcome,
        );
      await onPage(0);
    }
  }

  private async deleteRows(run: Run, key: ColumnSchema[]): Promise<number> {
    const { session, outcome, onPage } = run;
    const { table, scope } = this.rows;
    const keepsCopies = this.keepsCopies(outcome);
    const others = storedColumnsExcept(table, key);
    const shape = { table, key, columns: keepsCopies ? others : [], scope };

    let removed = 0;
    for await (const rows of this.pages(session, shape)) {
      const keys = rows.map((row) => row.slice(0, key.length));
      if ((await this.database.rows.delete(session, shape, keys)) === 0)
        throw new KeyedError('bad_mode', msg('replace.keptByTrigger', { table: table.name }));
      if (keepsCopies) await this.keep(run, shape, rows);
      removed += rows.length;
      await onPage(removed);
    }
    return removed;
  }

  private keepsCopies({ noUndo }: BatchOutcome): boolean {
    return this.undo !== 'none' && !noUndo;
  }

  /** Tries to put rows back that have just been deleted, since only the database knows whether it would take them. */
  private async keep(run: Run, shape: Shape, rows: readonly UndoEntry[]): Promise<void> {
    const { session, outcome, unrestorable } = run;
    const { records } = this.stores;
    const fitting = rows.filter((row) => records.fits(session, row));
    if (fitting.length < rows.length)
      unrestorable.addDefective({ kind: 'tooLarge' }, rows.length - fitting.length);

    const refused = await findRefused(fitting, (some) =>
      this.savepoints.test(session, shape.table, String(run.trials++), () =>
        restoreRows(session, this.database, shape, some),
      ),
    );
    for (const refusal of refused.values()) unrestorable.addRefused(refusal);
    if (unrestorable.count === 0) await records.add(session, outcome, 'deleted', shape, rows);
  }

  /** Each row must have ceased to be one of those asked for before the next page. */
  private async *pages(
    session: Session,
    wanted: Omit<PageToLock, 'limit'>,
  ): AsyncGenerator<Snapshot[][]> {
    // Starting at the last key spares the database a walk over all that this transaction has deleted.
    let from: Snapshot | undefined;
    for (let limit = PAGE_ROWS; ;) {
      // SQLite's statements never give up the thread.
      await nextTurn();
      const rows = await this.database.rowSets.lockPage(session, this.rows, {
        ...wanted,
        from,
        limit,
      });
      // It ends only when a search from the very start finds nothing.
      if (rows.length === 0 && from === undefined) return;
      from = rows.at(-1)?.[0];
      // Large rows are not measured a thousand at a time, only to take a few of them.
      limit = Math.min(PAGE_ROWS, 2 * rows.length || limit);
      if (rows.length > 0) yield rows;
    }
  }
}
