import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { ImportState } from '#protocol';
import { Database, type Runner } from '../database/database.js';
import type { Session } from '../database/session.js';
import type { UndoPass } from '../destinations/table/undo/undo-pass.js';
import {
  type Applied,
  assertOwner,
  type Change,
  ImportLifecycle,
} from '../imports/import-lifecycle.js';
import { undoAdvanced, undone, undoRewound } from '../imports/undo-transitions.js';
import { UndoStore } from '../stores/undo-store.js';
import { JobSlots } from './job-slots.js';

export interface UndoContext {
  id: string;
  state: ImportState;
  owner: string;
  signal: AbortSignal;
  pass: UndoPass;
}

/** Stores the state that follows from the last one reported, and gives it. */
type Report = (
  change: (state: ImportState) => ImportState,
  within?: Runner,
) => Promise<ImportState>;

/** Takes all of an import's records back in one transaction. Its progress is kept beside that. */
@Injectable()
export class AtomicUndo {
  constructor(
    private readonly database: Database,
    private readonly lifecycle: ImportLifecycle,
    private readonly records: UndoStore,
    private readonly slots: JobSlots,
  ) {}

  run(context: UndoContext): Promise<void> {
    const { id, owner, signal } = context;
    const job = { id, owner, kind: 'atomicUndo' } as const;
    return this.slots.use(job, signal, (slot) => slot.during(() => this.runInTurn(context)));
  }

  private async runInTurn(context: UndoContext): Promise<void> {
    const { id, owner } = context;
    let latest = context.state;
    const report: Report = async (change, within) => {
      const apply: Change = (stored) => {
        assertOwner(stored, owner);
        return { owner, state: change(latest) };
      };
      return (latest = await this.lifecycle.change(id, apply, within));
    };

    try {
      await this.lifecycle.commit(() =>
        this.database.longTransaction((session, aside) =>
          this.revertAll(context, session, (change) => report(change, aside)),
        ),
      );
    } catch (error) {
      // On SQLite the rollback has taken the stored state back behind what watchers have seen.
      await report(undoRewound).catch(() => undefined);
      throw error;
    }
  }

  private async revertAll(
    { id, owner, signal, pass }: UndoContext,
    session: Session,
    report: Report,
  ): Promise<Applied> {
    let state = await report(undoRewound);
    for (;;) {
      // SQLite's statements never give up the thread.
      await nextTurn();
      signal.throwIfAborted();
      const record = await this.records.next(session, id);
      if (!record) break;

      const revert = await pass.prepare(record);
      const listed = await revert(session, (state.undo?.leftAlone ?? 0) > 0);
      state = await report((current) => undoAdvanced(current, record.entries.length, listed));
    }

    await pass.finish(session);
    // The only time that this transaction takes the import's lock.
    return this.lifecycle.apply(session, id, (stored) => {
      assertOwner(stored, owner);
      return { state: undone(state) };
    });
  }
}
