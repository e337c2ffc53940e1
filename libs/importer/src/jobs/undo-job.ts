import { Injectable } from '@nestjs/common';
import type { ImportState } from '#protocol';
import { Database } from '../database/database.js';
import { UndoPass } from '../destinations/table/undo/undo-pass.js';
import { UndoStores } from '../destinations/table/undo/undo-stores.js';
import { assertOwner, ImportLifecycle } from '../imports/import-lifecycle.js';
import { undoAdvanced, undoesAtOnce, undone } from '../imports/undo-transitions.js';
import { AtomicUndo, type UndoContext } from './atomic-undo.js';
import { JobSlots } from './job-slots.js';
/** Takes an import's records back, newest first. */
@Injectable()
export class UndoJob {
  constructor(
    private readonly database: Database,
    private readonly lifecycle: ImportLifecycle,
    private readonly stores: UndoStores,
    private readonly slots: JobSlots,
    private readonly atomic: AtomicUndo,
  ) {}

  async run(state: ImportState, owner: string, signal: AbortSignal): Promise<void> {
    const job = {
      id: state.id,
      state,
      owner,
      signal,
      pass: new UndoPass(this.database, this.stores, state),
    };
    try {
      await (undoesAtOnce(state) ? this.atomic.run(job) : this.runInSteps(job));
    } catch (error) {
      // The fault that stopped the undo may well stop this too, and is the one to tell.
      await job.pass.abandon().catch(() => undefined);
      throw error;
    }
  }

  /** Each record is one transaction, so it can stop anywhere. */
  private runInSteps(job: UndoContext): Promise<void> {
    const { id, owner, signal } = job;
    return this.slots.use({ id, owner, kind: 'undo' }, signal, async (slot) => {
      while (await slot.during(() => this.step(job))) signal.throwIfAborted();
    });
  }

  /** Gives whether there may be more records. */
  private async step({ id, owner, pass }: UndoContext): Promise<boolean> {
    const { records } = this.stores;
    // Only the owner touches the records, so reading one ahead of the lock is safe.
    const record = await this.database.read((session) => records.next(session, id));
    const revert = record && (await pass.prepare(record));

    await this.lifecycle.change(id, async (stored, session) => {
      assertOwner(stored, owner);
      const { state } = stored;
      if (!record || !revert) {
        await pass.finish(session);
        return { state: undone(state) };
      }
      // It may have been dealt with by a commit whose answer was lost.
      if (!(await records.isDue(session, record))) return stored;
      const leftAlone = await revert(session, (state.undo?.leftAlone ?? 0) > 0);
      return { owner, state: undoAdvanced(state, record.entries.length, leftAlone) };
    });
    return record !== undefined;
  }
}
