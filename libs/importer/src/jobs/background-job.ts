import { Injectable } from '@nestjs/common';
import { hasEnded, type ImportState } from '#protocol';
import type { Destination } from '../destinations/destination.js';
import { BatchCommitter } from '../imports/batches/batch-committer.js';
import { assertOwner, ImportLifecycle } from '../imports/import-lifecycle.js';
import type { Slot } from '../imports/scheduler/slot.js';
import { finished } from '../imports/transitions.js';
import { JobSlots } from './job-slots.js';
import { ParkedFeeder } from './parked-feeder.js';

export interface JobContext {
  state: ImportState;
  owner: string;
  destination: Destination;
  signal: AbortSignal;
}

/** Applies parked batches, each in a transaction of its own, from wherever the import stands. */
@Injectable()
export class BackgroundJob {
  constructor(
    private readonly feeder: ParkedFeeder,
    private readonly committer: BatchCommitter,
    private readonly lifecycle: ImportLifecycle,
    private readonly slots: JobSlots,
  ) {}

  run(context: JobContext): Promise<void> {
    const { state, owner, signal } = context;
    const job = { id: state.id, owner, kind: 'job' } as const;
    return this.slots.use(job, signal, (slot) => this.applyAll(context, slot));
  }

  private async applyAll(context: JobContext, slot: Slot): Promise<void> {
    const {
      state: { id, sheets },
      owner,
      destination,
      signal,
    } = context;
    for (const [sheet, { status, position, parked }] of sheets.entries()) {
      if (status === 'completed') continue;
      await this.feeder.feed({
        id,
        sheet,
        after: position,
        destination,
        signal,
        slot,
        commit: (batch) => this.committer.commit(owner, batch),
      });
      await this.lifecycle.change(id, (stored) => {
        assertOwner(stored, owner);
        const state = finished(stored.state, sheet, parked?.position ?? 0);
        return hasEnded(state.status) ? { state } : { state, owner };
      });
    }
  }
}
