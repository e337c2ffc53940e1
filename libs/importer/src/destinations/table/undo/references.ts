import { msg } from '#messages';
import type { RowTest } from '../../../database/operations.js';
import type { Referrer } from '../../../database/table-schema.js';
import type { UndoEntry } from '../../../stores/undo-record.js';
import type { Reverter } from './reverter.js';

/** Each takes a column of the result, and a table of users may have thousands that refer to it. */
const REFERRERS_PER_QUERY = 50;

/**
 * The entries whose rows are referred to, each with a foreign key that does. Ask it only once the
 * rows are locked, so that no new reference can slip in before they are changed.
 */
export async function findReferenced(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  referrers: readonly Referrer[],
): Promise<Map<UndoEntry, Referrer>> {
  const referenced = new Map<UndoEntry, Referrer>();
  for (let start = 0; start < referrers.length; start += REFERRERS_PER_QUERY) {
    const some = referrers.slice(start, start + REFERRERS_PER_QUERY);
    const findings = await reverter.find(entries, {
      tests: some.map((by): RowTest => ({ kind: 'referenced', by })),
    });
    entries.forEach((entry, index) => {
      const referrer = some[findings[index]?.passes.indexOf(true) ?? -1];
      if (referrer && !referenced.has(entry)) referenced.set(entry, referrer);
    });
  }
  return referenced;
}

export function leaveReferencedAlone(
  reverter: Reverter,
  referenced: ReadonlyMap<UndoEntry, Referrer>,
): void {
  for (const [entry, { table }] of referenced)
    reverter.leaveAlone(entry, 'referenced', msg('leftAlone.referenced', { table }));
}
