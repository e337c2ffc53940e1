import { Injectable } from '@nestjs/common';
import { Subject } from 'rxjs';
import type { ImportState } from '#protocol';
import { Database } from '../../database/database.js';
import { ImportStore, type StoredImport } from '../../stores/import-store.js';

/** Covers a change that commits some time after it was stamped, and clocks that differ. */
const OVERLAP_MS = 15_000;
const IMPORTS_PER_READ = 500;

/** What other servers have done to imports. Redis only says which to read, and may fail to. */
@Injectable()
export class RemoteChanges {
  readonly changes = new Subject<StoredImport>();
  private readonly due = new Set<string>();
  private readonly revisions = new Map<string, number>();
  private searchedAt = Date.now();

  constructor(
    private readonly database: Database,
    private readonly store: ImportStore,
  ) {}

  /** Keeps a state that has been announced here from being announced again. */
  noteKnown({ id, revision }: ImportState): void {
    if (this.isNew(id, revision)) this.revisions.set(id, revision);
  }

  noteChanged(id: string): void {
    this.due.add(id);
  }

  /** Finds the changes of which Redis has said nothing. */
  async search(): Promise<void> {
    const now = Date.now();
    const recent = await this.database.read((session) =>
      this.store.revisionsSince(session, this.searchedAt - OVERLAP_MS),
    );
    this.searchedAt = now;
    for (const id of this.revisions.keys()) {
      if (!recent.has(id)) this.revisions.delete(id);
    }
    for (const [id, revision] of recent) {
      if (this.isNew(id, revision)) this.due.add(id);
    }
  }

  /** Reads all that are due together, so the cost doesn't grow with the number of imports. */
  async readDue(): Promise<void> {
    const ids = [...this.due].slice(0, IMPORTS_PER_READ);
    if (ids.length === 0) return;
    for (const id of ids) this.due.delete(id);
    for (const stored of await this.database.read((session) => this.store.getMany(session, ids))) {
      if (!this.isNew(stored.state.id, stored.state.revision)) continue;
      this.noteKnown(stored.state);
      this.changes.next(stored);
    }
  }

  private isNew(id: string, revision: number): boolean {
    return revision > (this.revisions.get(id) ?? 0);
  }
}
