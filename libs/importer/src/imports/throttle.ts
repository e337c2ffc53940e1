import {
  asyncScheduler,
  debounceTime,
  groupBy,
  mergeMap,
  throttleTime,
  type Observable,
} from 'rxjs';
import type { ImportState } from '#protocol';

/** Faster updates can't be read, and cost every watcher a message for every batch. */
const INTERVAL_MS = 100;

/** An import that has been quiet for this long is forgotten, until it changes again. */
const QUIET_MS = 10 * INTERVAL_MS;

/** Thins out each import's changes. The last one always gets through. */
export function throttlePerImport(changes: Observable<ImportState>): Observable<ImportState> {
  return changes.pipe(
    groupBy((state) => state.id, { duration: (states) => states.pipe(debounceTime(QUIET_MS)) }),
    mergeMap((states) =>
      states.pipe(throttleTime(INTERVAL_MS, asyncScheduler, { leading: true, trailing: true })),
    ),
  );
}
