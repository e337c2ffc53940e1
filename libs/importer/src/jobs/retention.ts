import { Injectable } from '@nestjs/common';
import { msg } from '#messages';
import { hasEnded, type ImportState } from '#protocol';
import { Database } from '../database/database.js';
import { dropScratchTables } from '../destinations/dry-run/scratch-area.js';
import { ImportLifecycle } from '../imports/import-lifecycle.js';
import { stopped } from '../imports/transitions.js';
import { PlanStore } from '../stores/plan-store.js';
import { DATA_KINDS, RetentionStore, type DataKind } from '../stores/retention-store.js';

/** Removes what an import no longer needs. Its counts and settings stay for good, unless it was a review. */
@Injectable()
export class Retention {
  constructor(
    private readonly database: Database,
    private readonly lifecycle: ImportLifecycle,
    private readonly plans: PlanStore,
    private readonly store: RetentionStore,
  ) {}

  /** Removes the parked batches and scratch tables of an import that has ended. */
  async clearWorkspace(state: ImportState): Promise<void> {
    if (state.background) await this.remove('parked', state.id);
    if (state.dryRun) await dropScratchTables(this.database, state);
  }

  async expire(signal: AbortSignal): Promise<void> {
    for (const id of await this.database.read((session) => this.store.findExpired(session))) {
      if (signal.aborted) return;
      // Marked first, so that no undo can begin on records that are half gone.
      const state = await this.lifecycle.change(id, (stored) => {
        const { state: current, owner } = stored;
        if (owner !== undefined || (current.expiresAt ?? Infinity) > Date.now()) return stored;
        const ended = hasEnded(current.status)
          ? current
          : stopped(current, 'cancelled', msg('reason.notResumed'));
        return { state: { ...ended, expiresAt: undefined } };
      });
      if (state.expiresAt === undefined) await this.clear(state);
    }
  }

  private async clear(state: ImportState): Promise<void> {
    await this.clearWorkspace(state);
    const { id, review } = state;
    for (const kind of DATA_KINDS) await this.remove(kind, id);
    await this.database.transaction(async (session) => {
      if (review) return this.store.removeImport(session, id);
      await this.plans.removeEdits(session, id);
      await this.store.markCleared(session, id);
    });
  }

  /** In small transactions, so that imports are not kept waiting. */
  private async remove(kind: DataKind, id: string): Promise<void> {
    let isDone = false;
    while (!isDone)
      isDone = await this.database.transaction((session) =>
        this.store.removeSome(session, kind, id),
      );
  }
}
