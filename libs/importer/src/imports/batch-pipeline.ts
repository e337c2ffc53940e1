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
  private lastPrepared: Promise<unknown> = Promise.resolve();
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
    const prepared = this.lastPrepared.then(() => timed(() => this.prepare(request)));
    const committed = this.lastCommitted.then(async () => {
      const checking = await prepared;
      const writing = await timed(() => this.commit(checking.result));
      return { state: writing.result, workMs: Math.max(checking.ms, writing.ms) };
    });
    this.lastPrepared = prepared.then(forget, forget);
    this.lastCommitted = committed.then(forget, forget);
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

  private async prepare(request: BatchRequest): Promise<PreparedBatch> {
    const writer = this.writers[request.sheet];
    if (!writer) throw new RowgateError('bad_request', `The import has no sheet ${request.sheet}.`);
    return { ...request, writer, rows: await writer.prepare(decodeBatch(request, this.limits)) };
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
