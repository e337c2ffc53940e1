import { msg } from '#messages';
import { filterOf } from '../../../importers/scope.js';
import type { UndoEntry } from '../../../stores/undo-record.js';
import type { Reverter } from './reverter.js';

/** Leaves the rows alone that have left the import's scope, and gives the other entries. */
export async function leaveMovedAlone(
  reverter: Reverter,
  entries: UndoEntry[],
): Promise<UndoEntry[]> {
  const { scope = [] } = reverter.shape;
  if (scope.length === 0) return entries;
  const findings = await reverter.find(entries, {
    tests: [{ kind: 'admitted', filter: filterOf([...scope]) }],
  });
  const moved = new Set(entries.filter((_, index) => findings[index]?.passes[0] === false));
  for (const entry of moved) reverter.leaveAlone(entry, 'edited', msg('leftAlone.outOfScope'));
  return entries.filter((entry) => !moved.has(entry));
}
