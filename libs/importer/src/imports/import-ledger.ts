import { Inject, Injectable } from '@nestjs/common';
import { Subject } from 'rxjs';
import { RowgateError, type ImportPlan, type ImportState } from '#protocol';
import { Database, type Runner } from '../database/database.js';
import type { Session } from '../database/session.js';
import { ImportStore, type StoredImport } from '../history/import-store.js';
import { DEFAULT_RETENTION_DAYS, OPTIONS, type RowgateOptions } from '../options.js';
import { assertOpen } from './transitions.js';

/** Gives the import as it should be, or the same object to leave it alone. */
export type Change = (
  stored: StoredImport,
  session: Session,
) => StoredImport | Promise<StoredImport>;

const DAY_MS = 24 * 60 * 60 * 1000;

export function assertOwner(stored: StoredImport, owner: string): void {
  if (stored.owner === owner) return;
  assertOpen(stored.state);
  throw notSender();
}

export function notSender(): RowgateError {
  return new RowgateError(
    'not_sender',
    'This connection is not sending the import. It was interrupted, or resumed somewhere else.',
  );
}

/** The one way to change an import: in a transaction, under its lock, and announced once committed. */
@Injectable()
export class ImportLedger {
  readonly changes = new Subject<ImportState>();
  private readonly retentionMs: number;

  constructor(
    private readonly database: Database,
    private readonly store: ImportStore,
    @Inject(OPTIONS) { retentionDays = DEFAULT_RETENTION_DAYS }: RowgateOptions,
  ) {
    this.retentionMs = Math.round(retentionDays * DAY_MS);
  }

  async open(stored: StoredImport, plan: ImportPlan): Promise<ImportState> {
    const state = this.stamped(stored.state, stored.state);
    await this.database.transaction((session) =>
      this.store.add(session, { ...stored, state }, plan),
    );
    this.changes.next(state);
    return state;
  }

  async change(
    id: string,
    change: Change,
    within: Runner = (work) => this.database.transaction(work),
  ): Promise<ImportState> {
    const { state, hasChanged } = await within((session) => this.apply(session, id, change));
    if (hasChanged) this.changes.next(state);
    return state;
  }

  /** For a transaction of the caller's own, who must announce the state once that has committed. */
  async apply(
    session: Session,
    id: string,
    change: Change,
  ): Promise<{ state: ImportState; hasChanged: boolean }> {
    const before = await this.store.lock(session, id);
    const after = await change(before, session);
    if (after === before) return { state: before.state, hasChanged: false };

    const state = this.stamped(before.state, after.state);
    await this.store.save(session, before.state, { ...after, state });
    return { state, hasChanged: true };
  }

  private stamped(before: ImportState, after: ImportState): ImportState {
    // A rollback may have taken the stored revision back behind one that watchers have seen.
    const revision = Math.max(before.revision, after.revision) + 1;
    if (after.expiresAt === undefined) return { ...after, revision };
    const now = Date.now();
    return { ...after, revision, updatedAt: now, expiresAt: now + this.retentionMs };
  }
}
