import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { msg } from '#messages';
import {
  type CancelRequest,
  hasEnded,
  type ImportState,
  KeyedError,
  type RowgateError,
  whyNoUndo,
} from '#protocol';
import { type Caller, nameOf } from '../common/user.js';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import { findRecreator } from '../destinations/table/undo/recreated-rows.js';
import { replacedSince } from '../destinations/table/undo/undo-order.js';
import { UndoStores } from '../destinations/table/undo/undo-stores.js';
import { stopped } from '../imports/transitions.js';
import { assertUndoable, undoBegun } from '../imports/undo-transitions.js';
import { ImportStore, type StoredImport } from '../stores/import-store.js';
import { SavedMappingStore } from '../stores/saved-mapping-store.js';
import { JobRunner } from './job-runner.js';

const JOB_TIMEOUT_MS = 500;

/** Cancels and undoes imports, which any connection may ask for. */
@Injectable()
export class ReversalService {
  constructor(
    private readonly database: Database,
    private readonly store: ImportStore,
    private readonly stores: UndoStores,
    private readonly mappings: SavedMappingStore,
    private readonly jobs: JobRunner,
  ) {}

  /** Waits for the batch in hand by taking the same lock, so its counts are final. */
  async cancel(caller: Caller, { id, undo }: CancelRequest): Promise<ImportState> {
    const name = nameOf(caller);
    await this.stopJob(id);
    return this.jobs.handOver(id, (stored, jobOwner, session) => {
      if (hasEnded(stored.state.status)) return stored;
      const state = cancelled(stored.state, name);
      // Cancelling must never be refused. Where undo can't follow, the state says why.
      return undo && whyNoUndo(state) === undefined
        ? this.beginUndo(session, { ...state, undoneBy: name }, jobOwner)
        : { state };
    });
  }

  /** Asking again goes on with an undo that broke off, or tries the rows that one left alone. */
  async undo(caller: Caller, id: string): Promise<ImportState> {
    const name = nameOf(caller);
    const current = await this.database.read((session) => this.store.get(session, id));
    if (current.status === 'undoing' && this.jobs.isRunning(id)) return current;
    if (current.status === 'running' || current.status === 'receiving') throw stillRunning();
    if (current.status !== 'undoing' && whyNoUndo(current) === undefined)
      await this.assertOwnsRows(id);

    return this.jobs.handOver(id, ({ state }, jobOwner, session) => {
      if (state.status === 'undoing') return { state, owner: jobOwner };
      if (state.status === 'running' || state.status === 'receiving') throw stillRunning();
      assertUndoable(state);
      const ended = hasEnded(state.status) ? state : cancelled(state, name);
      return this.beginUndo(session, { ...ended, undoneBy: name }, jobOwner);
    });
  }

  /** Rejects if a later import has taken its rows over, and names that one. */
  private async assertOwnsRows(id: string): Promise<void> {
    const { database, stores } = this;
    const latest = await database.read(async (session) => {
      const replacers = await stores.replacements.replacersOf(session, id);
      const states = await Promise.all(replacers.map((each) => this.store.get(session, each.id)));
      const [state] = states.sort((one, other) => other.startedAt - one.startedAt);
      const replacer = replacers.find((each) => each.id === state?.id);
      return state && replacer && { ...replacer, isFinal: whyNoUndo(state) !== undefined };
    });
    if (latest?.isFinal)
      throw new KeyedError(
        'cannot_undo',
        msg('undo.replacedForGood', { id: latest.id, table: latest.table }),
      );
    if (latest) throw replacedSince(latest);

    const recreator = await findRecreator(database, stores.records, id);
    if (recreator)
      throw new KeyedError('cannot_undo', msg('undo.recreatedSince', { ...recreator }));
  }

  /** A job may be stuck behind someone's lock. It then learns of the cancel as on another server. */
  private stopJob(id: string): Promise<void> {
    const stopping = this.jobs.stopApplying(id);
    if (!this.database.hasOtherConnections) return stopping;
    return Promise.race([stopping, sleep(JOB_TIMEOUT_MS, undefined, { ref: false })]);
  }

  private async beginUndo(
    session: Session,
    state: ImportState,
    owner: string,
  ): Promise<StoredImport> {
    await this.mappings.forget(session, state.id);
    await this.stores.leftAlone.clear(session, state.id);
    return {
      owner,
      state: undoBegun(state, await this.stores.records.beginPass(session, state.id)),
    };
  }
}

function stillRunning(): RowgateError {
  return new KeyedError('cannot_undo', msg('undo.stillRunning'));
}

function cancelled(state: ImportState, cancelledBy: string): ImportState {
  return { ...stopped(state, 'cancelled'), cancelledBy };
}
