import { Injectable } from '@nestjs/common';
import {
  asyncScheduler,
  debounceTime,
  groupBy,
  map,
  merge,
  mergeMap,
  throttleTime,
  type Observable,
} from 'rxjs';
import type { ImportState } from '#protocol';
import { ImportLifecycle } from '../imports/import-lifecycle.js';
import { RemoteChanges } from '../jobs/cluster/remote-changes.js';

/** Faster updates can't be read, and cost every watcher a message for every batch. */
const INTERVAL_MS = 100;
/** An import that has been quiet for this long is forgotten, until it changes again. */
const QUIET_MS = 10 * INTERVAL_MS;

export const ALL_IMPORTS = 'imports';

export function roomFor(id: string): string {
  return `import:${id}`;
}

/** A review reaches only those who ask for it by its id. */
export function audienceOf({ id, review }: ImportState): string[] {
  return review ? [roomFor(id)] : [ALL_IMPORTS, roomFor(id)];
}

/** Thins out each import's changes. The last one always gets through. */
export function throttlePerImport(changes: Observable<ImportState>): Observable<ImportState> {
  return changes.pipe(
    groupBy((state) => state.id, { duration: (states) => states.pipe(debounceTime(QUIET_MS)) }),
    mergeMap((states) =>
      states.pipe(throttleTime(INTERVAL_MS, asyncScheduler, { leading: true, trailing: true })),
    ),
  );
}

/** What watchers are told of: the changes made here, and those made on other servers. */
@Injectable()
export class ProgressFeed {
  readonly states: Observable<ImportState>;

  constructor(lifecycle: ImportLifecycle, remote: RemoteChanges) {
    // Thinned apart, so that a late read can't take the place of a newer change made here.
    this.states = merge(
      throttlePerImport(lifecycle.changes),
      remote.changes.pipe(map(({ state }) => state)),
    );
  }
}
