import { Injectable } from '@nestjs/common';
import { hasEnded, type ImportState } from '#protocol';
import { BatchCommitter } from '../imports/batches/batch-committer.js';
import { assertOwner, ImportLedger } from '../imports/import-lifecycle.js';
import type { Program } from '../imports/plan-compiler.js';
import type { Seat } from '../imports/scheduler/slot.js';
import { finished } from '../imports/transitions.js';
import { JobSeats } from './job-slots.js';
import { ParkedFeeder } from './parked-feeder.js';

export interface JobContext {
  state: ImportState;
  owner: string;
  program: Program;
  signal: AbortSignal;
}

/** Applies parked batches, each in a transaction of its own, from wherever the import stands. */
@Injectable()
export class BackgroundJob {
  constructor(
    private readonly feeder: ParkedFeeder,
    private readonly committer: BatchCommitter,
    private readonly ledger: ImportLedger,
    private readonly seats: JobSeats,
  ) {}

  run(context: JobContext): Promise<void> {
    const { state, owner, signal } = context;
    const job = { id: state.id, owner, kind: 'job' } as const;
    return this.seats.use(job, signal, (seat) => this.applyAll(context, seat));
  }

  private async applyAll(context: JobContext, seat: Seat): Promise<void> {
    const {
      state: { id, sheets },
      owner,
      program,
      signal,
    } = context;
    for (const [sheet, { status, position, parked }] of sheets.entries()) {
      if (status === 'completed') continue;
      await this.feeder.feed({
        id,
        sheet,
        after: position,
        program,
        signal,
        seat,
        commit: (batch) => this.committer.commit(owner, batch),
      });
      await this.ledger.change(id, (stored) => {
        assertOwner(stored, owner);
        const state = finished(stored.state, sheet, parked?.position ?? 0);
        return hasEnded(state.status) ? { state } : { state, owner };
      });
    }
  }
}
