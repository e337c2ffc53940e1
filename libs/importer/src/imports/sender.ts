import { Injectable } from '@nestjs/common';
import {
  hasEnded,
  hasErrorCode,
  isFullyParked,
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
import type { Caller } from '../user.js';
import { Presence } from '../jobs/presence.js';
import { BatchCommitter } from './batch-committer.js';
import { BatchPipeline, checkingStage, type Stage } from './batch-pipeline.js';
import { ImportService, type Claim } from './import.service.js';
import { Planner } from './planner.js';
import { Stops } from './stops.js';

const SENDER_LEFT = 'The connection to the sender was lost.';

@Injectable()
export class Senders {
  constructor(
    readonly imports: ImportService,
    readonly committer: BatchCommitter,
    readonly planner: Planner,
    readonly presence: Presence,
    readonly stops: Stops,
  ) {}

  create(): Sender {
    return new Sender(this);
  }
}

/** One connection as a sender of rows: the imports that it owns, and their batches in flight. */
export class Sender {
  private readonly owner: string;
  private readonly pipelines = new Map<string, BatchPipeline>();
  private hasLeft = false;

  constructor(private readonly services: Senders) {
    this.owner = services.presence.newOwner();
  }

  isSending(id: string): boolean {
    return this.pipelines.has(id);
  }

  start(caller: Caller, request: StartRequest): Promise<Grant> {
    return this.claim(request.id, () => this.services.imports.start(caller, this.owner, request));
  }

  resume(caller: Caller, request: ResumeRequest): Promise<Grant> {
    return this.claim(request.id, () => this.services.imports.resume(caller, this.owner, request));
  }

  async batch(request: BatchRequest): Promise<BatchAck> {
    const pipeline = this.pipelines.get(request.id);
    if (!pipeline) return this.services.imports.refuseStranger(request.id);
    try {
      return await pipeline.submit(request);
    } catch (error) {
      if (hasErrorCode(error, 'import_ended', 'not_sender')) this.forget(request.id);
      if (!(error instanceof RowgateError))
        await this.release(request.id, error);
      throw error;
    }
  }

  async finish(request: FinishRequest): Promise<ImportState> {
    await this.pipelines.get(request.id)?.drained();
    const state = await this.services.imports.finish(this.owner, request);
    if (hasEnded(state.status) || isFullyParked(state)) this.forget(request.id);
    return state;
  }

  async fail(request: FailRequest): Promise<ImportState> {
    const state = await this.services.imports.fail(this.owner, request);
    this.forget(request.id);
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

  private async claim(id: string, take: () => Promise<Claim>): Promise<Grant> {
    const { planner, presence } = this.services;
    await presence.enter(this.owner, id);
    try {
      const claim = await take();
      // Claiming twice must not open a second window.
      if (!isFullyParked(claim.state) && !this.pipelines.has(id)) {
        this.pipelines.set(id, new BatchPipeline(planner.limits.window, this.stageFor(claim)));
      }
      if (this.hasLeft) await this.release(id, SENDER_LEFT);
      return { state: claim.state, limits: planner.limits };
    } finally {
      if (!this.pipelines.has(id)) this.forget(id);
    }
  }

  private stageFor({ state, program }: Claim): Stage {
    const { committer, planner } = this.services;
    if (state.background)
      return (request) =>
        Promise.resolve(() => committer.park(this.owner, request, planner.limits));
    return checkingStage(program.writers, planner.limits, (batch) =>
      committer.commit(this.owner, batch),
    );
  }

  private async release(id: string, cause: unknown): Promise<void> {
    this.pipelines.delete(id);
    await this.services.stops.stop(id, this.owner, cause);
    this.forget(id);
  }

  private forget(id: string): void {
    this.pipelines.delete(id);
    this.services.presence.leave(this.owner, id);
  }
}
