import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { UndoPass } from '../destinations/table/undo/undo-pass.js';
import { assertOwner, ImportLifecycle } from '../imports/import-lifecycle.js';
import { undoAdvanced, undone } from '../imports/undo-transitions.js';
import { LeftAloneStore } from '../stores/left-alone-store.js';
import { UndoStore } from '../stores/undo-store.js';
import { JobSlots } from './job-slots.js';

/** Takes an import's records back, newest first. Each is one transaction, so it can stop anywhere. */
@Injectable()
export class UndoJob {
  constructor(
    private readonly database: Database,
    private readonly lifecycle: ImportLifecycle,
    private readonly store: UndoStore,
    private readonly leftAlone: LeftAloneStore,
    private readonly slots: JobSlots,
  ) {}

  run(id: string, owner: string, signal: AbortSignal): Promise<void> {
    const pass = new UndoPass(this.database, this.store, this.leftAlone, id);
    return this.slots.use({ id, owner, kind: 'undo' }, signal, async (slot) => {
      while (await slot.during(() => this.step(pass, id, owner))) signal.throwIfAborted();
    });
  }

  /** Gives whether there may be more records. */
  private async step(pass: UndoPass, id: string, owner: string): Promise<boolean> {
    // Only the owner touches the records, so reading one ahead of the lock is safe.
    const record = await this.database.read((session) => this.store.next(session, id));
    const revert = record && (await pass.prepare(record));
    await this.lifecycle.change(id, async (stored, session) => {
      assertOwner(stored, owner);
      const { state } = stored;
      if (!record || !revert) return { state: undone(state) };
      // It may have been dealt with by a commit whose answer was lost.
      if (!(await this.store.isDue(session, record))) return stored;
      const leftAlone = await revert(session, (state.undo?.leftAlone ?? 0) > 0);
      return { owner, state: undoAdvanced(state, record.entries.length, leftAlone) };
    });
    return record !== undefined;
  }
}
