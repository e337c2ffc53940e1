import { Injectable } from '@nestjs/common';
import type { Message } from '#messages';
import { type ImportState, isBusy } from '#protocol';
import { isOutage } from '../common/database-error.js';
import { reasonFor } from '../common/describe-error.js';
import { ImportLifecycle } from './import-lifecycle.js';
import { stopped } from './transitions.js';
import { undoesAtOnce, undoRewound, undoStopped } from './undo-transitions.js';

/** A reason that lies outside the import, or a fault that it met. */
export type StopCause = { reason: Message } | { fault: unknown };

interface Stop {
  owner: string;
  reason: Message;
  /** Whether someone must see to the cause before the import can go on. */
  needsRepair: boolean;
}

/**
 * Stops imports short, ready to resume. A database that is full, read-only or away can't store even
 * that, so the stop is kept here, and shown to whoever asks, until it can.
 */
@Injectable()
export class Interruptions {
  private readonly unrecorded = new Map<string, Stop>();

  constructor(private readonly lifecycle: ImportLifecycle) {
    lifecycle.changes.subscribe(({ id }) => this.unrecorded.delete(id));
  }

  /** Does nothing if another owner has taken the import on. */
  async stop(id: string, owner: string, cause: StopCause): Promise<void> {
    const stop =
      'reason' in cause
        ? { owner, reason: cause.reason, needsRepair: false }
        : { owner, reason: reasonFor(cause.fault), needsRepair: !isOutage(cause.fault) };
    // The first cause is the one to tell, since later ones only follow from it.
    const first = this.unrecorded.get(id);
    await this.record(id, first?.owner === owner ? first : stop);
  }

  isPending(id: string, owner: string): boolean {
    return this.unrecorded.get(id)?.owner === owner;
  }

  /** The import as it will be stored. */
  show(state: ImportState): ImportState {
    const stop = this.unrecorded.get(state.id);
    if (!stop || !isBusy(state.status)) return state;
    return { ...afterStop(state, stop), revision: state.revision + 1 };
  }

  async recordPending(): Promise<void> {
    for (const [id, stop] of [...this.unrecorded]) await this.record(id, stop, true);
  }

  private async record(id: string, stop: Stop, isLate = false): Promise<void> {
    try {
      await this.lifecycle.change(id, (stored) => {
        // Its connection may have resumed it meanwhile, under the same owner.
        const isStale = isLate && this.unrecorded.get(id) !== stop;
        if (stored.owner !== stop.owner || isStale) return stored;
        return { state: afterStop(stored.state, stop) };
      });
      if (this.unrecorded.get(id) === stop) this.unrecorded.delete(id);
    } catch {
      if (!isLate) this.unrecorded.set(id, stop);
    }
  }
}

export function afterStop(
  state: ImportState,
  { reason, needsRepair }: Omit<Stop, 'owner'>,
): ImportState {
  if (state.status === 'undoing')
    return undoStopped(undoesAtOnce(state) ? undoRewound(state) : state, reason);
  const next = stopped(state, 'interrupted', reason);
  if (!needsRepair) return next;
  // Whoever resumes it has been told the cause, and takes the tables as they are by then.
  return { ...next, sheets: next.sheets.map((sheet) => ({ ...sheet, tableVersion: undefined })) };
}
