import { Injectable } from '@nestjs/common';
import { messageBehind, msg, type Message } from '#messages';
import {
  hasEnded,
  isFullyParked,
  KeyedError,
  RowgateError,
  type FailRequest,
  type FinishRequest,
  type ImportPlan,
  type ImportState,
  type PlanPreview,
  type ResumeRequest,
  type StartRequest,
} from '#protocol';
import { ImportGuard } from '../access/import-guard.js';
import { DatabaseError, isOutage } from '../common/database-error.js';
import { reasonFor } from '../common/describe-error.js';
import { nameOf, type Caller } from '../common/user.js';
import { Database } from '../database/database.js';
import type { Destination } from '../destinations/destination.js';
import { assertOwner, ImportLifecycle, notSender } from '../imports/import-lifecycle.js';
import { parkingFinished, resumed } from '../imports/parking-transitions.js';
import { PlanCompiler } from '../imports/plan-compiler.js';
import { RetryLinks } from '../imports/retry-links.js';
import {
  assertOpen,
  finished,
  started,
  stopped,
  withTableVersions,
} from '../imports/transitions.js';
import { JobRunner } from '../jobs/job-runner.js';
import { ImportStore } from '../stores/import-store.js';
import { PlanStore } from '../stores/plan-store.js';

/** An import that a sender now owns, unless the server has all its rows already. */
export interface Claim {
  state: ImportState;
  destination: Destination;
}

/** Checks, starts, resumes and ends imports. */
@Injectable()
export class ImportService {
  constructor(
    private readonly database: Database,
    private readonly compiler: PlanCompiler,
    private readonly store: ImportStore,
    private readonly plans: PlanStore,
    private readonly retries: RetryLinks,
    private readonly lifecycle: ImportLifecycle,
    private readonly jobs: JobRunner,
    private readonly guard: ImportGuard,
  ) {}

  async check(caller: Caller, plan: ImportPlan): Promise<PlanPreview> {
    const authority = await this.guard.authorityFor(caller, plan);
    await this.checkRetry(plan);
    return (await this.compiler.compile('', plan, authority)).preview();
  }

  async start(caller: Caller, owner: string, request: StartRequest): Promise<Claim> {
    const { id, file, plan } = request;
    const earlier = await this.guard.find(id);
    if (earlier && (await this.guard.permissions.sees(caller, earlier))) {
      const stored = await this.database.read((session) => this.plans.get(session, id));
      if (JSON.stringify(stored) !== JSON.stringify(plan)) {
        throw new RowgateError('bad_request', `Import ${id} was started with other settings.`);
      }
      return this.resume(caller, owner, { id, fingerprint: file.fingerprint });
    }
    const authority = await this.guard.authorityFor(caller, plan);
    await this.checkRetry(plan);
    const destination = await this.compiler.compile(id, plan, authority);
    const { sheets } = await destination.preview();
    // Last, and the same whatever the other import is, so that nothing of it can be probed.
    if (earlier) throw new RowgateError('bad_request', 'That id is not free. Choose a random one.');
    let state = withTableVersions(
      started(request, destination, sheets, nameOf(caller)),
      destination,
    );
    // The import is stored first, so that scratch tables always have an import to be cleared away with.
    try {
      state = await this.lifecycle.open({ state, owner }, plan, caller, authority);
    } catch (error) {
      // The commit's answer was lost, or this request was overtaken by an earlier copy of itself.
      const isStored = error instanceof DatabaseError && (await this.guard.find(id));
      if (isStored) return this.start(caller, owner, request);
      throw error;
    }
    await destination.setUp?.().catch(async (error: unknown) => {
      if (isOutage(error)) throw error;
      await this.failWith(
        owner,
        id,
        error instanceof RowgateError ? reasonFor(error) : msg('reason.notSetUp'),
      );
      throw error;
    });
    return { state, destination };
  }

  async resume(caller: Caller, owner: string, { id, fingerprint }: ResumeRequest): Promise<Claim> {
    const authority = await this.guard.get(caller, id);
    const [before, plan] = await this.database.read(
      async (session) =>
        [await this.store.get(session, id), await this.plans.get(session, id)] as const,
    );
    if (before.file.fingerprint !== fingerprint) {
      throw new KeyedError('file_changed', msg('import.fileChanged', { file: before.file.name }));
    }
    assertOpen(before);
    const destination = await this.compiler.compile(id, plan, authority);
    if (this.jobs.isRunning(id)) return { state: before, destination };

    await destination.setUp?.();
    const state = await this.jobs.handOver(id, ({ state: current }, jobOwner) => {
      assertOpen(current);
      const next = withTableVersions(resumed(current), destination);
      return { owner: isFullyParked(current) ? jobOwner : owner, state: next };
    });
    return { state, destination };
  }

  /** Tells a connection that owns no such import whether it has ended or belongs to another. */
  async refuseStranger(id: string): Promise<never> {
    assertOpen(await this.database.read((session) => this.store.get(session, id)));
    throw notSender();
  }

  finish(owner: string, { id, sheet, position }: FinishRequest): Promise<ImportState> {
    return this.jobs.handOver(id, (stored, jobOwner) => {
      assertOwner(stored, owner);
      const state = (stored.state.background ? parkingFinished : finished)(
        stored.state,
        sheet,
        position,
      );
      if (hasEnded(state.status)) return { state };
      return { state, owner: isFullyParked(state) ? jobOwner : owner };
    });
  }

  fail(owner: string, { id, reason, reasonI18n }: FailRequest): Promise<ImportState> {
    return this.failWith(owner, id, messageBehind(reason, reasonI18n));
  }

  private failWith(owner: string, id: string, reason: Message): Promise<ImportState> {
    return this.lifecycle.change(id, (stored) => {
      assertOwner(stored, owner);
      return { state: stopped(stored.state, 'failed', reason) };
    });
  }

  private async checkRetry({ retryOf }: ImportPlan): Promise<void> {
    if (retryOf !== undefined)
      await this.database.read((session) => this.retries.check(session, retryOf));
  }
}
