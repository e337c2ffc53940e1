import { admits } from '../../../database/row-filter.js';
import { filterOf } from '../../../importers/scope.js';
import type { UndoEntry } from '../../../stores/undo-record.js';
import type { Reverter } from './reverter.js';

/** Spares the rows that have left the import's scope, and gives the other entries. */
export async function leaveMovedAlone(
  reverter: Reverter,
  entries: UndoEntry[],
): Promise<UndoEntry[]> {
  const { scope = [] } = reverter.shape;
  if (scope.length === 0) return entries;
  const findings = await reverter.find(entries, [`(${admits(reverter.dialect, filterOf(scope))})`]);
  const moved = new Set(entries.filter((_, index) => findings[index]?.values[0] === '0'));
  for (const entry of moved)
    reverter.leaveAlone(entry, 'edited', 'It is no longer one of your rows.');
  return entries.filter((entry) => !moved.has(entry));
}
