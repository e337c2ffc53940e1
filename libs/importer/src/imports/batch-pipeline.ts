import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  RowgateError,
  type BatchAck,
  type BatchRequest,
  type ImportState,
  type SendingLimits,
} from '#protocol';
import type { SheetWriter } from '../writing/sheet-writer.js';
import type { PreparedBatch } from './batch-committer.js';
import { decodeBatch } from './decode-batch.js';

type Commit = (batch: PreparedBatch) => Promise<ImportState>;

interface Timed<Result> {
  result: Result;
  ms: number;
}

/** One sender's batches. The next is checked while the last is written; commits keep their order. */
export class BatchPipeline {
  private inFlight = 0;
  /**
   * A batch is checked while the database is busy with the one before. Any sooner, it would hold
   * up that batch's short statements. Until then it is bytes, which cost the collector nothing.
   */
  private lastBusy: Promise<unknown> = Promise.resolve();
  private lastCommitted: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly writers: readonly SheetWriter[],
    private readonly limits: SendingLimits,
    private readonly commit: Commit,
  ) {}

  async submit(request: BatchRequest): Promise<BatchAck> {
    if (this.inFlight >= this.limits.window) {
      throw new RowgateError(
        'window_exceeded',
        `At most ${this.limits.window} batches may await their acknowledgement.`,
      );
    }
    this.inFlight++;
    let onBusy = forget;
    const busy = new Promise<void>((resolve) => (onBusy = resolve));
    const prepared = this.lastBusy.then(() => timed(() => this.prepare(request, onBusy)));
    const committed = Promise.allSettled([prepared, this.lastCommitted]).then(async () => {
      const checking = await prepared;
      const writing = await timed(() => this.commit(checking.result));
      return { state: writing.result, workMs: Math.max(checking.ms, writing.ms) };
    });
    this.lastCommitted = committed.then(forget, forget);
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

  private async prepare(request: BatchRequest, onBusy: () => void): Promise<PreparedBatch> {
    // Lets the other batch's statement leave first.
    await nextTurn();
    const writer = this.writers[request.sheet];
    if (!writer) throw new RowgateError('bad_request', `The import has no sheet ${request.sheet}.`);
    const sources = decodeBatch(request, this.limits);
    const position = sources.at(-1)?.number ?? request.after;
    const rows = await writer.prepare(sources);
    return { ...request, rows, rowCount: sources.length, position, writer, onBusy };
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
