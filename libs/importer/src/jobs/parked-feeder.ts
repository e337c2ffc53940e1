import { Injectable } from '@nestjs/common';
import { MAX_BATCH_BYTES, type ImportState } from '#protocol';
import { Database } from '../database/database.js';
import type { Destination } from '../destinations/destination.js';
import type { PreparedBatch } from '../imports/batches/batch-committer.js';
import { BatchPipeline, checkingStage } from '../imports/batches/batch-pipeline.js';
import { PlanCompiler } from '../imports/plan-compiler.js';
import type { Slot } from '../imports/scheduler/slot.js';
import { ParkedStore } from '../stores/parked-store.js';

export interface Feed {
  id: string;
  sheet: number;
  after: number;
  destination: Destination;
  signal: AbortSignal;
  /** Missing if the caller has a turn for the whole feed. */
  slot?: Slot;
  commit: (batch: PreparedBatch) => Promise<ImportState>;
}

/** One batch being written, one being checked, and one read ahead. */
const WINDOW = 3;

/** Plays a sheet's parked batches through the same pipeline that a live sender's take. */
@Injectable()
export class ParkedFeeder {
  constructor(
    private readonly database: Database,
    private readonly store: ParkedStore,
    private readonly compiler: PlanCompiler,
  ) {}

  async feed({ id, sheet, after, destination, signal, slot, commit }: Feed): Promise<void> {
    // The batches were within the limits of the server that took them.
    const limits = { ...this.compiler.limits, maxBatchBytes: MAX_BATCH_BYTES };
    const broken = new AbortController();
    const commitInTurn = (batch: PreparedBatch): Promise<ImportState> => {
      signal.throwIfAborted();
      broken.signal.throwIfAborted();
      return commit(batch).catch((error: unknown) => {
        broken.abort(error);
        throw error;
      });
    };
    const pipeline = new BatchPipeline(
      WINDOW,
      checkingStage(destination.writers, limits, commitInTurn),
    );
    const inFlight: Promise<unknown>[] = [];

    try {
      for (let position = after; ;) {
        if (inFlight.length >= WINDOW) await inFlight.shift();
        // A batch is read only in the import's turn, so a job that waits holds none.
        await slot?.enter();
        const reading = this.database.read((session) =>
          this.store.next(session, id, sheet, position),
        );
        const committed = reading
          .then((read) => read && pipeline.submit(read.batch))
          .finally(() => slot?.exit());
        // It is awaited in its turn; until then a refusal must not count as unhandled.
        committed.catch(() => undefined);
        inFlight.push(committed);
        const next = await reading;
        if (!next) break;
        position = next.position;
      }
      for (const committed of inFlight) await committed;
    } finally {
      broken.abort();
      await pipeline.drained();
    }
  }
}
