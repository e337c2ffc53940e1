import { Inject, Injectable } from '@nestjs/common';
import { Subject } from 'rxjs';
import { msg } from '#messages';
import {
  hasEnded,
  KeyedError,
  type ImportPlan,
  type ImportState,
  type RowgateError,
} from '#protocol';
import { tenantKey } from '../access/binding.js';
import { Activity } from '../common/activity.js';
import { isOutage, UnknownOutcome } from '../common/database-error.js';
import { DEFAULT_RETENTION_DAYS, OPTIONS, type InternalOptions } from '../common/options.js';
import type { Caller } from '../common/user.js';
import { Database, type Runner } from '../database/database.js';
import type { Session } from '../database/session.js';
import { SavedMappingService } from '../importers/saved-mapping.service.js';
import { AccessStore } from '../stores/access-store.js';
import type { Authority } from '../stores/authority.js';
import { ImportStore, type StoredImport } from '../stores/import-store.js';
import { PlanStore } from '../stores/plan-store.js';
import { extended } from '../stores/timeline.js';
import { EventHooks } from './event-hooks.js';
import { RetryLinks } from './retry-links.js';
import { ImportScheduler } from './scheduler/import-scheduler.js';
import { assertOpen } from './transitions.js';

/** Gives the import as it should be, or the same object to leave it alone. */
export type Change = (
  stored: StoredImport,
  session: Session,
) => StoredImport | Promise<StoredImport>;

/** An import after a change, with all the states to announce once that has been committed. */
export interface Applied {
  state: ImportState;
  changed: ImportState[];
}

const MOST_LOST_COMMITS = 3;
const DAY_MS = 24 * 60 * 60 * 1000;
/** A review's findings are of use only while someone is looking at them. */
const REVIEW_RETENTION_MS = 60 * 60 * 1000;

export function assertOwner(stored: StoredImport, owner: string): void {
  if (stored.owner === owner) return;
  assertOpen(stored.state);
  throw notSender();
}

export function notSender(): RowgateError {
  return new KeyedError('not_sender', msg('import.notSender'));
}

/** The one way to change an import: in a transaction, under its lock, and announced once committed. */
@Injectable()
export class ImportLifecycle {
  readonly changes = new Subject<ImportState>();
  private readonly retentionMs: number;
  /** Changes that may have been committed just as the database went away. */
  private readonly doubts = new Set<Applied>();

  constructor(
    private readonly database: Database,
    private readonly store: ImportStore,
    private readonly plans: PlanStore,
    private readonly mappings: SavedMappingService,
    private readonly retries: RetryLinks,
    private readonly access: AccessStore,
    private readonly hooks: EventHooks,
    private readonly scheduler: ImportScheduler,
    private readonly activity: Activity,
    @Inject(OPTIONS) { retentionDays = DEFAULT_RETENTION_DAYS }: InternalOptions,
  ) {
    this.retentionMs = Math.round(retentionDays * DAY_MS);
  }

  async open(
    stored: StoredImport,
    plan: ImportPlan,
    caller: Caller,
    authority: Authority,
  ): Promise<ImportState> {
    const state = this.stamped(stored.state, stored.state);
    const tenants = authority.bindings.map(({ scope }) => tenantKey(caller, scope));
    const retried = await this.database.transaction(async (session) => {
      const holders = await this.retries.claim(session, state);
      await this.store.add(session, { ...stored, state }, authority);
      await this.access.add(session, state.id, { ...authority, tenants });
      await this.plans.add(session, state, plan);
      return holders;
    });
    this.activity.note({ after: state });
    this.announce([state, ...retried]);
    return state;
  }

  change(
    id: string,
    change: Change,
    within: Runner = (work) => this.database.transaction(work),
  ): Promise<ImportState> {
    return this.commit(() => within((session) => this.apply(session, id, change)));
  }

  /** Runs a transaction that ends in `apply`. If its commit is not answered, the import tells. */
  async commit(transaction: () => Promise<Applied>): Promise<ImportState> {
    for (let lost = 1; ; lost++) {
      try {
        const { state, changed } = await transaction();
        this.announce(changed);
        return state;
      } catch (error) {
        if (!(error instanceof UnknownOutcome)) throw error;
        const applied = error.result as Applied;
        this.database.onRetry?.('connection');
        if (await this.settle(applied)) return applied.state;
        if (lost >= MOST_LOST_COMMITS) throw error;
      }
    }
  }

  /** Announces what turns out to have been committed before an outage. */
  async settleDoubts(): Promise<void> {
    for (const applied of [...this.doubts]) {
      this.doubts.delete(applied);
      await this.settle(applied);
    }
  }

  /** For a transaction of the caller's own, which must be run by `commit`. */
  async apply(session: Session, id: string, change: Change): Promise<Applied> {
    const before = await this.store.lock(session, id);
    const after = await change(before, session);
    if (after === before) return { state: before.state, changed: [] };

    const queuePlace = this.scheduler.placeOf(after.owner, id);
    const state = this.stamped(before.state, { ...after.state, queuePlace });
    const timeline = extended(before.timeline, before.state, state);
    await this.store.save(session, before.state, { owner: after.owner, state, timeline });
    await this.plans.updateSearchText(session, before.state, state);
    if (hasEnded(state.status) && !hasEnded(before.state.status))
      await this.access.forgetUser(session, id);
    await this.mappings.note(session, before.state, state);
    await this.hooks.note(session, before.state, state);
    this.activity.note({ before: before.state, after: state });
    const freed = await this.retries.release(session, before.state, state);
    return { state, changed: [state, ...freed] };
  }

  announce(states: readonly ImportState[]): void {
    for (const state of states) {
      this.changes.next(state);
      this.hooks.fire(state);
      this.activity.confirm(state);
    }
  }

  private async settle(applied: Applied): Promise<boolean> {
    const { id, revision, updatedAt, status } = applied.state;
    // Taking the lock waits for a commit that is still under way.
    const { state } = await this.database
      .read((session) => this.store.lock(session, id))
      .catch((error: unknown) => {
        if (isOutage(error)) this.doubts.add(applied);
        throw error;
      });
    const isStored =
      state.revision === revision && state.updatedAt === updatedAt && state.status === status;
    if (isStored) this.announce(applied.changed);
    return isStored;
  }

  private stamped(before: ImportState, after: ImportState): ImportState {
    // A rollback may have taken the stored revision back behind one that watchers have seen.
    const revision = Math.max(before.revision, after.revision) + 1;
    if (after.expiresAt === undefined) return { ...after, revision };
    const now = Date.now();
    const keptMs = Math.min(this.retentionMs, after.review ? REVIEW_RETENTION_MS : Infinity);
    return { ...after, revision, updatedAt: now, expiresAt: now + keptMs };
  }
}
