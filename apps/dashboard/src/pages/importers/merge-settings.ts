import type { ImporterInfo } from '#protocol';
import { listSettings, type Setting } from './setting-list.js';
import { draftOf, type SettingsDraft } from './settings-draft.js';

interface Merged {
  draft: SettingsDraft;
  /** The settings that someone else has changed. */
  changes: Setting[];
}

/** Moves a draft of `opened` onto `latest`. Where both changed a setting, the draft's value stays. */
export function mergeSettings(
  opened: ImporterInfo,
  mine: SettingsDraft,
  latest: ImporterInfo,
): Merged {
  const [base, theirs] = [draftOf(opened), draftOf(latest)];
  const merged: Merged = { draft: theirs, changes: [] };
  for (const setting of listSettings(latest)) {
    if (!agree(setting, mine, base)) merged.draft = setting.copy(mine, merged.draft);
    if (!agree(setting, theirs, base)) merged.changes.push(setting);
  }
  return merged;
}

export function agree({ read }: Setting, one: SettingsDraft, other: SettingsDraft): boolean {
  return JSON.stringify(read(one)) === JSON.stringify(read(other));
}
