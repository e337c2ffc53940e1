import { msg } from '#messages';
import type { RowTest } from '../../../database/operations.js';
import type { Referrer } from '../../../database/table-schema.js';
import type { UndoEntry } from '../../../stores/undo-record.js';
import type { Reverter } from './reverter.js';

/**
 * The entries whose rows are referred to, each with a foreign key that does. Ask it only once the
 * rows are locked, so that no new reference can slip in before they are changed.
 */
export async function findReferenced(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  referrers: readonly Referrer[],
): Promise<Map<UndoEntry, Referrer>> {
  if (referrers.length === 0) return new Map();
  const tests = referrers.map((by): RowTest => ({ kind: 'referenced', by }));
  const findings = await reverter.find(entries, { tests });
  return new Map(
    entries.flatMap((entry, index) => {
      const referrer = referrers[findings[index]?.passes.indexOf(true) ?? -1];
      return referrer ? [[entry, referrer] as const] : [];
    }),
  );
}

export function leaveReferencedAlone(
  reverter: Reverter,
  referenced: ReadonlyMap<UndoEntry, Referrer>,
): void {
  for (const [entry, { table }] of referenced)
    reverter.leaveAlone(entry, 'referenced', msg('leftAlone.referenced', { table }));
}
