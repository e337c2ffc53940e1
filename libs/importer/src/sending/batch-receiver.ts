import type { BatchAck, BatchRequest } from '#protocol';
import { serverBusy } from '../common/server-limits.js';
import type { BatchPipeline } from '../imports/batches/batch-pipeline.js';
import type { Slot } from '../imports/scheduler/slot.js';
import { decompressed } from './decompress-batch.js';
import type { MemoryBudget } from './memory-budget.js';

export interface ReceiverParts {
  pipeline: BatchPipeline;
  slot: Slot;
  memoryBudget: MemoryBudget;
  maxBatchBytes: number;
  idleMs: number;
  onIdle: () => void;
  onClosed: () => void;
}

/** Takes in one import's batches from its sender, as far as the server has room for them. */
export class BatchReceiver {
  private held = 0;
  /** The first batch that found no room. Those behind it could only be out of order. */
  private turnedAway: Pick<BatchRequest, 'sheet' | 'after'> | undefined;
  private readonly idleTimer: NodeJS.Timeout;

  constructor(private readonly parts: ReceiverParts) {
    this.idleTimer = setTimeout(() => {
      if (this.held === 0) parts.onIdle();
    }, parts.idleMs).unref();
  }

  async submit(sent: BatchRequest): Promise<BatchAck> {
    const { pipeline, slot, maxBatchBytes } = this.parts;
    this.idleTimer.refresh();
    pipeline.assertRoom();
    const request = decompressed(sent, maxBatchBytes);
    const release = this.hold(request);
    this.held++;
    try {
      return await pipeline.submit(request, slot);
    } finally {
      this.held--;
      release();
      this.idleTimer.refresh();
    }
  }

  /** Resolves once the batches in hand have ended. Those that wait for a turn are refused. */
  stop(): Promise<void> {
    this.parts.slot.close(serverBusy());
    return this.drained();
  }

  drained(): Promise<void> {
    return this.parts.pipeline.drained();
  }

  /** `refusal` is for the batches that still wait for a turn. */
  close(refusal: Error): void {
    clearTimeout(this.idleTimer);
    this.parts.slot.close(refusal);
    this.parts.onClosed();
  }

  private hold({ sheet, after, rows }: BatchRequest): () => void {
    const { memoryBudget, slot } = this.parts;
    if (this.turnedAway?.sheet === sheet && after > this.turnedAway.after) throw serverBusy();
    this.turnedAway = { sheet, after };
    const release = memoryBudget.holdBytes(slot.queued.userKey, rows.length, this.held > 0);
    this.turnedAway = undefined;
    return release;
  }
}
