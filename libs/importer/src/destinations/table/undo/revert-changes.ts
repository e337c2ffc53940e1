import { msg } from '#messages';
import { assertAffected } from '../../../database/refusal.js';
import type { Referrer } from '../../../database/table-schema.js';
import type { UndoEntry } from '../../../stores/undo-record.js';
import { findReferenced, leaveReferencedAlone } from './references.js';
import type { Reverter } from './reverter.js';

/** Puts old values back, except where one of them has been changed again since. */
export async function revertUpdates(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  referrers: readonly Referrer[],
): Promise<void> {
  const { key, columns, bystanders = [] } = reverter.shape;
  const findings = await reverter.find(entries, { checksums: [columns, bystanders] });
  // Changing a value that others refer to would cut them off, unless they follow it.
  const dependants = referrers.filter(
    (each) =>
      !each.cascadesUpdates && columns.some(({ name }) => each.referencedColumns.includes(name)),
  );
  const referenced = await findReferenced(reverter, entries, dependants);
  leaveReferencedAlone(reverter, referenced);
  const untouched: UndoEntry[] = [];
  const editedElsewhere: UndoEntry[] = [];

  entries.forEach((entry, index) => {
    if (referenced.has(entry)) return;
    const [checksum, bystanderChecksum] = findings[index]?.checksums ?? [];
    if (checksum === undefined) reverter.leaveAlone(entry, 'gone', msg('leftAlone.deleted'));
    else if (checksum !== entry.at(-2))
      reverter.leaveAlone(entry, 'edited', msg('leftAlone.changed'));
    else (bystanderChecksum === entry.at(-1) ? untouched : editedElsewhere).push(entry);
  });

  // After a later edit of other columns, the timestamp and version belong to that edit.
  for (const [some, restored] of [
    [untouched, [...columns, ...bystanders]],
    [editedElsewhere, columns],
  ] as const) {
    await reverter.applyWherePossible(some, async (run) => {
      const rows = run.map((entry) => entry.slice(0, key.length + restored.length));
      assertAffected(await reverter.update(restored, rows), run.length);
    });
  }
}

/** Puts back the rows that `replace` removed, with the ids that they had. */
export function revertDeletions(reverter: Reverter, entries: readonly UndoEntry[]): Promise<void> {
  return reverter.applyWherePossible(entries, async (run) => {
    assertAffected(await reverter.restore(run), run.length);
  });
}
