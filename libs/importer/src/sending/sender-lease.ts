import { Injectable } from '@nestjs/common';
import { msg, type Message } from '#messages';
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
import { userKeyOf } from '../access/binding.js';
import { ImportLimitReached, serverBusy } from '../common/server-limits.js';
import type { Caller } from '../common/user.js';
import { Quotas } from '../imports/batches/quotas.js';
import { notSender } from '../imports/import-lifecycle.js';
import { Interruptions, type StopCause } from '../imports/interruptions.js';
import { PlanCompiler } from '../imports/plan-compiler.js';
import type { QueuedImport } from '../imports/scheduler/slot.js';
import { Heartbeat } from '../jobs/heartbeat.js';
import type { BatchReceiver } from './batch-receiver.js';
import { BatchReceivers } from './batch-receivers.js';
import { ImportService, type Claim } from './import.service.js';
import { MemoryBudget } from './memory-budget.js';

const SENDER_LEFT = msg('reason.senderLost');

@Injectable()
export class SenderLeases {
  constructor(
    readonly imports: ImportService,
    readonly compiler: PlanCompiler,
    readonly heartbeat: Heartbeat,
    readonly interruptions: Interruptions,
    readonly receivers: BatchReceivers,
    readonly memoryBudget: MemoryBudget,
    readonly quotas: Quotas,
  ) {}

  create(): SenderLease {
    return new SenderLease(this);
  }
}

/**
 * A sender's right to move imports on: those that it owns, and their batches in flight. An import's
 * stored owner names the lease, so whatever holds the lease can send, over any transport.
 */
export class SenderLease {
  private readonly owner: string;
  private readonly receivers = new Map<string, BatchReceiver>();
  private hasLeft = false;

  constructor(private readonly services: SenderLeases) {
    this.owner = services.heartbeat.newOwner();
  }

  isSending(id: string): boolean {
    return this.receivers.has(id);
  }

  start(caller: Caller, request: StartRequest): Promise<Grant> {
    this.services.quotas.checkFile(request.file);
    return this.claim(caller, request.id, () =>
      this.services.imports.start(caller, this.owner, request),
    );
  }

  resume(caller: Caller, request: ResumeRequest): Promise<Grant> {
    return this.claim(caller, request.id, () =>
      this.services.imports.resume(caller, this.owner, request),
    );
  }

  async batch(request: BatchRequest): Promise<BatchAck> {
    // The connection is about to be closed, and the client is told why then.
    if (this.hasLeft) throw serverBusy();
    const receiver = this.receivers.get(request.id);
    if (!receiver) return this.services.imports.refuseStranger(request.id);
    try {
      return await receiver.submit(request);
    } catch (error) {
      // The import may have been claimed anew since.
      if (this.receivers.get(request.id) !== receiver) throw error;
      if (hasErrorCode(error, 'import_ended', 'not_sender')) this.forget(request.id, error);
      if (!(error instanceof RowgateError) || error instanceof ImportLimitReached)
        await this.release(request.id, { fault: error });
      throw error;
    }
  }

  async finish(request: FinishRequest): Promise<ImportState> {
    await this.receivers.get(request.id)?.drained();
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
    await Promise.all(Array.from(this.receivers.keys(), (id) => this.giveUp(id, SENDER_LEFT)));
  }

  /** Leaves an import that it is sending to be resumed, once the batches in hand have ended. */
  async giveUp(id: string, reason: Message): Promise<void> {
    const receiver = this.receivers.get(id);
    if (!receiver) return;
    await receiver.stop();
    await this.release(id, { reason });
  }

  private async claim(caller: Caller, id: string, take: () => Promise<Claim>): Promise<Grant> {
    const { compiler, heartbeat, memoryBudget } = this.services;
    const userKey = userKeyOf(caller);
    let unhold = this.receivers.has(id) ? undefined : memoryBudget.holdImport(userKey);
    try {
      await heartbeat.enter(this.owner, id);
      const claim = await take();
      // Claiming twice must not open a second window.
      if (!isFullyParked(claim.state) && !this.receivers.has(id)) {
        const queued: QueuedImport = { id, owner: this.owner, userKey, kind: 'sender' };
        const receiver = this.services.receivers.open(queued, claim, {
          onIdle: (reason) => void this.release(id, { reason }),
          onEnded: (refusal) => this.forget(id, refusal),
          onClosed: unhold,
        });
        this.receivers.set(id, receiver);
        unhold = undefined;
      }
      if (this.hasLeft) await this.release(id, { reason: SENDER_LEFT });
      return { state: claim.state, limits: compiler.limits };
    } finally {
      unhold?.();
      if (!this.receivers.has(id)) this.forget(id);
    }
  }

  private async release(id: string, cause: StopCause): Promise<void> {
    this.close(id, notSender());
    await this.services.interruptions.stop(id, this.owner, cause);
    this.forget(id);
  }

  private forget(id: string, refusal = notSender()): void {
    this.close(id, refusal);
    this.services.heartbeat.leave(this.owner, id);
  }

  private close(id: string, refusal: RowgateError): void {
    this.receivers.get(id)?.close(refusal);
    this.receivers.delete(id);
  }
}
