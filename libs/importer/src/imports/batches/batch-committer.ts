import { Injectable } from '@nestjs/common';
import type { BatchRequest, ImportState, SendingLimits } from '#protocol';
import type { Session } from '../../database/session.js';
import { BatchOutcome } from '../../destinations/batch-outcome.js';
import type { PreparedRows } from '../../destinations/destination.js';
import { ChangeStore } from '../../stores/change-store.js';
import { FailureStore } from '../../stores/failure-store.js';
import { ParkedStore } from '../../stores/parked-store.js';
import { assertOwner, ImportLifecycle } from '../import-lifecycle.js';
import { parkedOf, withParked } from '../parking-transitions.js';
import type { QueuedImport } from '../scheduler/slot.js';
import { advanced, currentSheet, outOfOrder } from '../transitions.js';
import { decodeBatch } from './decode-batch.js';
import { Quotas } from './quotas.js';

export interface PreparedBatch extends Omit<BatchRequest, 'rows'> {
  rows: PreparedRows;
  bytes: number;
  /** The number of its last row. */
  position: number;
  onBusy: () => void;
}

/** Commits a batch's rows, failures, undo records, counts and position together, or not at all. */
@Injectable()
export class BatchCommitter {
  constructor(
    private readonly lifecycle: ImportLifecycle,
    private readonly failures: FailureStore,
    private readonly changes: ChangeStore,
    private readonly parked: ParkedStore,
    private readonly quotas: Quotas,
  ) {}

  commit(owner: string, batch: PreparedBatch): Promise<ImportState> {
    const { id, sheet: index, after, position } = batch;
    return this.lifecycle.change(id, async (stored, session) => {
      assertOwner(stored, owner);
      const sheet = currentSheet(stored.state, index);
      const isRepeat = position <= sheet.position;
      if (isRepeat) return stored;
      if (after !== sheet.position || sheet.status !== 'running') throw outOfOrder(sheet);

      const outcome = await this.write(session, stored.state, batch);
      if (stored.state.background) await this.parked.remove(session, id, index, position);
      return { owner, state: await this.account(session, stored.state, batch, outcome) };
    });
  }

  async write(
    session: Session,
    state: ImportState,
    { id, sheet, rows, onBusy }: PreparedBatch,
  ): Promise<BatchOutcome> {
    const outcome = new BatchOutcome(id, sheet, currentSheet(state, sheet));
    session.onBusy = onBusy;
    await rows.write(session, outcome);
    return outcome;
  }

  /** Stores what became of a batch's rows, and gives the import's state after it. */
  async account(
    session: Session,
    state: ImportState,
    { id, sheet, position, progress, bytes }: PreparedBatch,
    outcome: BatchOutcome,
  ): Promise<ImportState> {
    const { counts, failures, changes, noUndo, remarks } = outcome;
    const counted = advanced(state, sheet, { position, progress, counts, noUndo, remarks });
    // A background import's batches were weighed as they were parked.
    const next = state.background ? counted : this.quotas.received(counted, bytes);
    this.quotas.checkFailures(next);
    await this.failures.add(session, id, sheet, failures);
    await this.changes.add(session, id, sheet, changes);
    return next;
  }

  /** Keeps a background import's batch as it came, under the same rules of order as a commit. */
  park(
    { owner, userKey }: QueuedImport,
    request: BatchRequest,
    limits: SendingLimits,
  ): Promise<ImportState> {
    const { id, sheet, after, progress } = request;
    const rows = [...decodeBatch(request, limits)];
    const position = rows.at(-1)?.number ?? after;
    const { length } = rows;

    return this.lifecycle.change(id, async (stored, session) => {
      assertOwner(stored, owner);
      const parked = parkedOf(stored.state, sheet);
      if (position <= parked.position) return stored;
      if (after !== parked.position || parked.isComplete) throw outOfOrder(parked);

      const state = this.quotas.received(
        withParked(stored.state, sheet, { position, progress, rows: parked.rows + length }),
        request.rows.length,
      );
      await this.quotas.checkParked(session, userKey, state);
      await this.parked.add(session, request, position);
      return { owner, state };
    });
  }
}
