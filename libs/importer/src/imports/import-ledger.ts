import { Injectable } from '@nestjs/common';
import { Subject } from 'rxjs';
import type { ImportPlan, ImportState } from '#protocol';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import { ImportStore, type StoredImport } from '../history/import-store.js';

/** Gives the import as it should be, or the same object to leave it alone. */
export type Change = (
  stored: StoredImport,
  session: Session,
) => StoredImport | Promise<StoredImport>;

/** The one way to change an import: in a transaction, under its lock, and announced once committed. */
@Injectable()
export class ImportLedger {
  readonly changes = new Subject<ImportState>();

  constructor(
    private readonly database: Database,
    private readonly store: ImportStore,
  ) {}

  async open(stored: StoredImport, plan: ImportPlan): Promise<ImportState> {
    await this.database.transaction((session) => this.store.add(session, stored, plan));
    this.changes.next(stored.state);
    return stored.state;
  }

  async change(id: string, change: Change): Promise<ImportState> {
    const { state, hasChanged } = await this.database.transaction(async (session) => {
      const before = await this.store.lock(session, id);
      const after = await change(before, session);
      if (after === before) return { state: before.state, hasChanged: false };

      const stamped = {
        ...after.state,
        updatedAt: Date.now(),
        revision: before.state.revision + 1,
      };
      await this.store.save(session, before.state, { ...after, state: stamped });
      return { state: stamped, hasChanged: true };
    });
    if (hasChanged) this.changes.next(state);
    return state;
  }
}
