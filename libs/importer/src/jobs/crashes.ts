import { msg } from '#messages';
import type { ImportState } from '#protocol';
import { afterStop } from '../imports/interruptions.js';

/** One death may have had any cause. Without a limit, a job that uses up the memory would kill every server in turn. */
const MOST_CRASHES = 3;

/** Counts the death of a job's server, and stops the job if that was one too many. */
export function afterCrash(state: ImportState): ImportState {
  const reached = workDone(state);
  const { count = 0, furthest = 0 } = state.crashes ?? {};
  // A job that has come further than ever has got past whatever happened before.
  const crashes =
    reached > furthest ? { count: 1, furthest: reached } : { count: count + 1, furthest };
  if (crashes.count < MOST_CRASHES) return { ...state, crashes };

  const reason = msg('reason.crashes', { count: MOST_CRASHES });
  return afterStop({ ...state, crashes: undefined }, { reason, needsRepair: true });
}

function workDone({ sheets, undo }: ImportState): number {
  return sheets.reduce((sum, { read, removed = 0 }) => sum + read + removed, undo?.done ?? 0);
}
