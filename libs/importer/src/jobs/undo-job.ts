import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { ImportState } from '#protocol';
import { Database, type Runner } from '../database/database.js';
import { Session } from '../database/session.js';
import { UndoPass } from '../destinations/table/undo/undo-pass.js';
import { UndoStores } from '../destinations/table/undo/undo-stores.js';
import { type Applied, assertOwner, ImportLifecycle } from '../imports/import-lifecycle.js';
import { undoAdvanced, undoesAtOnce, undone, undoRewound } from '../imports/undo-transitions.js';
import { JobSlots } from './job-slots.js';
/** Takes an import's records back, newest first. */
@Injectable()
export class UndoJob {
  constructor(
    private readonly database: Database,
    private readonly lifecycle: ImportLifecycle,
    private readonly stores: UndoStores,
    private readonly slots: JobSlots,
  ) {}

  async run(state: ImportState, owner: string, signal: AbortSignal): Promise<void> {
    const job = {
      id: state.id,
      owner,
      signal,
      pass: new UndoPass(this.database, this.stores, state),
    };
    try {
      await (undoesAtOnce(state) ? this.runAtOnce(job) : this.runInSteps(job));
    } catch (error) {
      // The fault that stopped the undo may well stop this too, and is the one to tell.
      await job.pass.abandon().catch(() => undefined);
      throw error;
    }
  }

  /** Each record is one transaction, so it can stop anywhere. */
  private runInSteps(job: Job): Promise<void> {
    const { id, owner, signal } = job;
    return this.slots.use({ id, owner, kind: 'undo' }, signal, async (slot) => {
      while (await slot.during(() => this.step(job))) signal.throwIfAborted();
    });
  }

  /** Gives whether there may be more records. */
  private async step({ id, owner, pass }: Job): Promise<boolean> {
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

  /** All records are one transaction. Its progress is kept beside that. */
  private runAtOnce(job: Job): Promise<void> {
    const { id, owner, signal } = job;
    const transaction = (): Promise<Applied> =>
      this.database.longTransaction((session, aside) => this.revertAll(job, session, aside));
    return this.slots.use({ id, owner, kind: 'atomicUndo' }, signal, async (slot) => {
      await slot.during(() => this.lifecycle.commit(transaction));
    });
  }

  private async revertAll(
    { id, owner, signal, pass }: Job,
    session: Session,
    aside: Runner,
  ): Promise<Applied> {
    const { records } = this.stores;
    let latest: ImportState | undefined;
    const report = async (change: (state: ImportState) => ImportState): Promise<ImportState> => {
      signal.throwIfAborted();
      return (latest = await this.lifecycle.change(
        id,
        (stored) => {
          assertOwner(stored, owner);
          return { owner, state: change(latest ?? stored.state) };
        },
        aside,
      ));
    };

    let state = await report(undoRewound);
    for (
      let record = await records.next(session, id);
      record;
      record = await records.next(session, id)
    ) {
      const { length } = record.entries;
      const listed = await (await pass.prepare(record))(session, (state.undo?.leftAlone ?? 0) > 0);
      state = await report((current) => undoAdvanced(current, length, listed));
      // SQLite's statements never give up the thread.
      await nextTurn();
    }

    await pass.finish(session);
    // The only time that this transaction takes the import's lock.
    return this.lifecycle.apply(session, id, (stored) => {
      assertOwner(stored, owner);
      return { state: undone(state) };
    });
  }
}

interface Job {
  id: string;
  owner: string;
  signal: AbortSignal;
  pass: UndoPass;
}
