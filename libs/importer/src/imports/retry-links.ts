import { Injectable } from '@nestjs/common';
import { msg } from '#messages';
import { hasEnded, KeyedError, whyNoRetry, type ImportState } from '#protocol';
import type { Session } from '../database/session.js';
import { ImportStore, type TimedImport } from '../stores/import-store.js';

/**
 * Keeps failed rows from going in twice. A retry that left nothing behind gives its rows back, so
 * a retry of that one holds them for both: links may reach up a chain of imports.
 */
@Injectable()
export class RetryLinks {
  constructor(private readonly store: ImportStore) {}

  /** Refuses as `claim` would. */
  async check(session: Session, retryOf: string): Promise<void> {
    await this.findHolders(retryOf, (id) => this.store.getTimed(session, id));
  }

  /** Gives the imports that it has changed. */
  async claim(
    session: Session,
    { id, retryOf, dryRun, expiresAt }: ImportState,
  ): Promise<ImportState[]> {
    if (retryOf === undefined || dryRun) return [];
    const changed: ImportState[] = [];
    for (const holder of await this.findHolders(retryOf, (each) =>
      this.store.lock(session, each),
    )) {
      // Should the retry stop part-way, the rest of the rows must still be there.
      const kept = holder.state.expiresAt && Math.max(holder.state.expiresAt, expiresAt ?? 0);
      changed.push(await this.save(session, holder, { retriedAs: id, expiresAt: kept }));
    }
    return changed;
  }

  /** Frees what a retry held if this change has voided it, and gives the imports that it has changed. */
  async release(session: Session, before: ImportState, after: ImportState): Promise<ImportState[]> {
    if (after.retryOf === undefined || isVoid(before) || !isVoid(after)) return [];
    const changed: ImportState[] = [];
    for (let id: string | undefined = after.retryOf; id !== undefined;) {
      const holder = await this.store.lock(session, id);
      if (holder.state.retriedAs !== after.id) break;
      // If it has a retry of its own, some of the rows are still in the table.
      changed.push(await this.save(session, holder, { retriedAs: after.retriedAs }));
      id = holder.state.retryOf;
    }
    return changed;
  }

  private async findHolders(
    retryOf: string,
    read: (id: string) => Promise<TimedImport>,
  ): Promise<TimedImport[]> {
    const holders: TimedImport[] = [];
    for (let id: string | undefined = retryOf; id !== undefined;) {
      const holder = await read(id);
      const obstacle = whyNoRetry(holder.state);
      if (obstacle !== undefined) {
        throw new KeyedError('cannot_retry', msg('retry.refused', { id, obstacle }));
      }
      holders.push(holder);
      id = isVoid(holder.state) ? holder.state.retryOf : undefined;
    }
    return holders;
  }

  /** Leaves `updatedAt` alone, which tells when the import itself ended. */
  private async save(
    session: Session,
    holder: TimedImport,
    change: Partial<ImportState>,
  ): Promise<ImportState> {
    const state = { ...holder.state, ...change, revision: holder.state.revision + 1 };
    await this.store.save(session, holder.state, { ...holder, state });
    return state;
  }
}

/** Whether it is over, and none of its work is in any table. */
function isVoid({ status, sheets }: ImportState): boolean {
  const wroteNothing = sheets.every(
    ({ created, updated, removed = 0 }) => created + updated + removed === 0,
  );
  return status === 'undone' || (hasEnded(status) && wroteNothing);
}
