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
import { userKeyOf } from '../access/binding.js';
import { ImportLimitReached, serverBusy } from '../common/server-limits.js';
import type { Caller } from '../common/user.js';
import { Quotas } from '../imports/batches/quotas.js';
import { notSender } from '../imports/import-lifecycle.js';
import { Stops } from '../imports/interruptions.js';
import { Planner } from '../imports/plan-compiler.js';
import { Turns } from '../imports/scheduler/import-scheduler.js';
import type { Entrant } from '../imports/scheduler/slot.js';
import { Presence } from '../jobs/heartbeat.js';
import type { Intake } from './batch-receiver.js';
import { Intakes } from './batch-receivers.js';
import { ImportService, type Claim } from './import.service.js';
import { Holdings } from './memory-budget.js';

const SENDER_LEFT = 'The connection to the sender was lost.';

@Injectable()
export class Senders {
  constructor(
    readonly imports: ImportService,
    readonly planner: Planner,
    readonly presence: Presence,
    readonly stops: Stops,
    readonly intakes: Intakes,
    readonly turns: Turns,
    readonly holdings: Holdings,
    readonly quotas: Quotas,
  ) {}

  create(): Sender {
    return new Sender(this);
  }
}

/** One connection as a sender of rows: the imports that it owns, and their batches in flight. */
export class Sender {
  private readonly owner: string;
  private readonly intakes = new Map<string, Intake>();
  private hasLeft = false;

  constructor(private readonly services: Senders) {
    this.owner = services.presence.newOwner();
  }

  isSending(id: string): boolean {
    return this.intakes.has(id);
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
    const intake = this.intakes.get(request.id);
    if (!intake) return this.services.imports.refuseStranger(request.id);
    try {
      return await intake.submit(request);
    } catch (error) {
      // The import may have been claimed anew since.
      if (this.intakes.get(request.id) !== intake) throw error;
      if (hasErrorCode(error, 'import_ended', 'not_sender')) this.forget(request.id, error);
      if (!(error instanceof RowgateError) || error instanceof ImportLimitReached)
        await this.release(request.id, error);
      throw error;
    }
  }

  async finish(request: FinishRequest): Promise<ImportState> {
    await this.intakes.get(request.id)?.drained();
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
    await Promise.all(Array.from(this.intakes.keys(), (id) => this.giveUp(id, SENDER_LEFT)));
  }

  /** Leaves an import that it is sending to be resumed, once the batches in hand have ended. */
  async giveUp(id: string, reason: string): Promise<void> {
    const intake = this.intakes.get(id);
    if (!intake) return;
    await intake.stop();
    await this.release(id, reason);
  }

  private async claim(caller: Caller, id: string, take: () => Promise<Claim>): Promise<Grant> {
    const { planner, presence, holdings } = this.services;
    const userKey = userKeyOf(caller);
    let unhold = this.intakes.has(id) ? undefined : holdings.holdImport(userKey);
    try {
      await presence.enter(this.owner, id);
      const claim = await take();
      // Claiming twice must not open a second window.
      if (!isFullyParked(claim.state) && !this.intakes.has(id)) {
        const entrant: Entrant = { id, owner: this.owner, userKey, kind: 'sender' };
        const intake = this.services.intakes.open(entrant, claim, {
          onIdle: (reason) => void this.release(id, reason),
          onEnded: (refusal) => this.forget(id, refusal),
          onClosed: unhold,
        });
        this.intakes.set(id, intake);
        unhold = undefined;
      }
      if (this.hasLeft) await this.release(id, SENDER_LEFT);
      return { state: claim.state, limits: planner.limits };
    } finally {
      unhold?.();
      if (!this.intakes.has(id)) this.forget(id);
    }
  }

  private async release(id: string, cause: unknown): Promise<void> {
    this.close(id, notSender());
    await this.services.stops.stop(id, this.owner, cause);
    this.forget(id);
  }

  private forget(id: string, refusal = notSender()): void {
    this.close(id, refusal);
    this.services.presence.leave(this.owner, id);
  }

  private close(id: string, refusal: RowgateError): void {
    this.intakes.get(id)?.close(refusal);
    this.intakes.delete(id);
  }
}
