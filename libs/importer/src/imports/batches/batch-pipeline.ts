import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  RowgateError,
  type BatchAck,
  type BatchRequest,
  type ImportState,
  type SendingLimits,
} from '#protocol';
import type { SheetWriter } from '../../destinations/destination.js';
import type { Slot } from '../scheduler/slot.js';
import type { PreparedBatch } from './batch-committer.js';
import { decodeBatch } from './decode-batch.js';

/** Readies a batch, and gives the step that stores it. That step calls `onBusy` when it can spare the thread. */
export type Stage = (
  request: BatchRequest,
  onBusy: () => void,
) => Promise<() => Promise<ImportState>>;

interface Timed<Result> {
  result: Result;
  ms: number;
}

/** A stage that checks a batch's rows, and has `commit` write them. */
export function checkingStage(
  writers: readonly SheetWriter[],
  limits: SendingLimits,
  commit: (batch: PreparedBatch) => Promise<ImportState>,
): Stage {
  return async (request, onBusy) => {
    // Lets the other batch's statement leave first.
    await nextTurn();
    const writer = writers[request.sheet];
    if (!writer) throw new RowgateError('bad_request', `The import has no sheet ${request.sheet}.`);
    const rows = await writer.prepare(() => decodeBatch(request, limits));
    const { position } = rows;
    const bytes = request.rows.length;
    return () => commit({ ...request, rows, bytes, position, onBusy });
  };
}

/**
 * One import's batches. The next is readied while the last is stored. Only one is stored at a
 * time, since each must commit whole and in order.
 */
export class BatchPipeline {
  private inFlight = 0;
  /**
   * A batch is checked while the database is busy with the one before. Any sooner, it would hold
   * up that batch's short statements. Until then it is bytes, which cost the collector nothing.
   */
  private lastBusy: Promise<unknown> = Promise.resolve();
  private lastCommitted: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly window: number,
    private readonly stage: Stage,
  ) {}

  assertRoom(): void {
    if (this.inFlight < this.window) return;
    throw new RowgateError(
      'window_exceeded',
      `At most ${this.window} batches may await their acknowledgement.`,
    );
  }

  /** With a slot, the batch stays bytes until its import has a turn. */
  async submit(request: BatchRequest, slot?: Slot): Promise<BatchAck> {
    this.assertRoom();
    this.inFlight++;
    const arrivedAt = performance.now();
    let onBusy = forget;
    const busy = new Promise<void>((resolve) => (onBusy = resolve));
    const entered = this.lastBusy.then(() => slot?.enter());
    const readied = entered.then(() => timed(() => this.stage(request, onBusy)));
    const committed = Promise.allSettled([readied, this.lastCommitted]).then(async () => {
      const checking = await readied;
      const writing = await timed(checking.result);
      const workMs = Math.max(checking.ms, writing.ms);
      return { state: writing.result, workMs, heldMs: performance.now() - arrivedAt };
    });
    this.lastCommitted = committed.then(forget, forget);
    Promise.all([entered, this.lastCommitted]).then(() => slot?.exit(), forget);
    this.lastBusy = Promise.race([busy, this.lastCommitted]);
    try {
      return await committed;
    } finally {
      this.inFlight--;
    }
  }

  /** Resolves once every batch submitted so far has been committed or refused. */
  async drained(): Promise<void> {
    await this.lastCommitted;
  }
}

function forget(): void {
  // The chain keeps order only. Results and refusals go to whoever submitted the batch.
}

async function timed<Result>(work: () => Promise<Result>): Promise<Timed<Result>> {
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}
