import { stillFlagged, type FlaggedRows } from '#client';
import { isNonData } from '#protocol';
import type { SheetDraft } from './draft-state.js';

/** The rows of a sheet that is taken which will be skipped or fail for their layout, as things stand. */
export function flaggedIn({ target, survey, edits, options }: SheetDraft): FlaggedRows[] {
  if (target.kind === 'none' || !survey) return [];
  const groups = stillFlagged(survey.flagged, edits);
  return options.keepDoubtfulRows ? groups.filter(({ flag }) => isNonData(flag)) : groups;
}

export function countFlagged(sheet: SheetDraft): { doubtful: number; skipped: number } {
  const counts = { doubtful: 0, skipped: 0 };
  for (const { flag, count } of flaggedIn(sheet))
    counts[isNonData(flag) ? 'skipped' : 'doubtful'] += count;
  return counts;
}
