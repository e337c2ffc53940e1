import { randomUUID } from 'node:crypto';
import {
  hasEnded,
  hasErrorCode,
  RowgateError,
  type BatchAck,
  type BatchRequest,
  type FailRequest,
  type FinishRequest,
  type Grant,
  type ImportState,
  type ResumeRequest,
  type StartRequest,
} from '#protocol';
import { describeError } from '../gateway/describe-error.js';
import type { BatchCommitter } from './batch-committer.js';
import { BatchPipeline } from './batch-pipeline.js';
import type { Claim, ImportService } from './import.service.js';

const SENDER_LEFT = 'The connection to the sender was lost.';

/** One connection as a sender of rows: the imports that it owns, and their batches in flight. */
export class Sender {
  private readonly id = randomUUID();
  private readonly pipelines = new Map<string, BatchPipeline>();
  private hasLeft = false;

  constructor(
    private readonly imports: ImportService,
    private readonly committer: BatchCommitter,
  ) {}

  async start(request: StartRequest): Promise<Grant> {
    return this.grant(await this.imports.start(this.id, request));
  }

  async resume(request: ResumeRequest): Promise<Grant> {
    return this.grant(await this.imports.resume(this.id, request));
  }

  async batch(request: BatchRequest): Promise<BatchAck> {
    const pipeline = this.pipelines.get(request.id);
    if (!pipeline) return this.imports.refuseStranger(request.id);
    try {
      return await pipeline.submit(request);
    } catch (error) {
      if (hasErrorCode(error, 'import_ended', 'not_sender')) this.pipelines.delete(request.id);
      if (!(error instanceof RowgateError))
        await this.release(request.id, describeError(error).message);
      throw error;
    }
  }

  async finish(request: FinishRequest): Promise<ImportState> {
    await this.pipelines.get(request.id)?.drained();
    const state = await this.imports.finish(this.id, request);
    if (hasEnded(state.status)) this.pipelines.delete(request.id);
    return state;
  }

  async fail(request: FailRequest): Promise<ImportState> {
    const state = await this.imports.fail(this.id, request);
    this.pipelines.delete(request.id);
    return state;
  }

  async leave(): Promise<void> {
    this.hasLeft = true;
    await Promise.all(
      Array.from(this.pipelines, async ([id, pipeline]) => {
        await pipeline.drained();
        await this.release(id, SENDER_LEFT);
      }),
    );
  }

  private async grant({ state, writers }: Claim): Promise<Grant> {
    const { limits } = this.imports;
    const pipeline = new BatchPipeline(writers, limits, (batch) =>
      this.committer.commit(this.id, batch),
    );
    // Claiming twice must not open a second window.
    if (!this.pipelines.has(state.id)) this.pipelines.set(state.id, pipeline);
    if (this.hasLeft) await this.release(state.id, SENDER_LEFT);
    return { state, limits };
  }

  private async release(id: string, reason: string): Promise<void> {
    this.pipelines.delete(id);
    // With the database away this can't be noted. The import can be resumed all the same.
    await this.imports.interrupt(this.id, id, reason).catch(() => undefined);
  }
}
