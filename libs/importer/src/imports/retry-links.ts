import { Injectable } from '@nestjs/common';
import { msg } from '#messages';
import { isVoid, KeyedError, whyNoRetry, type ImportState } from '#protocol';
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
    const holders = await this.findHolders(retryOf, (each) => this.store.lock(session, each));
    for (const holder of holders) {
      const change = { retriedAs: id, expiresAt: putOff(holder.state, expiresAt) };
      changed.push(await this.save(session, holder, change));
    }
    for (let earlier = holders.at(-1)?.state.retryOf; earlier !== undefined;) {
      const holder = await this.store.lock(session, earlier);
      const change = { expiresAt: putOff(holder.state, expiresAt) };
      changed.push(await this.save(session, holder, change));
      earlier = holder.state.retryOf;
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

/** The rows that a retry does not try stay with an earlier import, which must last as long. */
function putOff({ expiresAt }: ImportState, until = 0): number | undefined {
  return expiresAt && Math.max(expiresAt, until);
}
