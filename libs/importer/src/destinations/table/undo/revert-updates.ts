import { msg } from '#messages';
import { assertAffected, Refused } from '../../../database/refusal.js';
import {
  type ColumnSchema,
  namesOf,
  type Referrer,
  storedColumnsOf,
} from '../../../database/table-schema.js';
import { INEXACT_COPY, type Shape, type UndoEntry } from '../../../stores/undo-record.js';
import { findChangedBy } from '../write/changed-columns.js';
import { type Alterations, findAltered, type Remainder, reportAltered } from './altered-rows.js';
import { findReferenced, leaveReferencedAlone } from './references.js';
import { Reverter } from './reverter.js';

/** Puts old values back, except where one of them has been changed again since. */
export async function revertUpdates(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  referrers: readonly Referrer[],
): Promise<Remainder[]> {
  const { columns, bystanders = [] } = reverter.shape;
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
    else if (entry.at(-2) === INEXACT_COPY)
      reverter.leaveAlone(entry, 'database_refused', msg('leftAlone.inexact'));
    else if (checksum !== entry.at(-2))
      reverter.leaveAlone(entry, 'edited', msg('leftAlone.changed'));
    else (bystanderChecksum === entry.at(-1) ? untouched : editedElsewhere).push(entry);
  });

  // After a later edit of other columns, the timestamp and version belong to that edit.
  return [
    ...(await writeBack(reverter, untouched, [...columns, ...bystanders])),
    ...(await writeBack(reverter, editedElsewhere, columns)),
  ];
}

async function writeBack(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  restored: readonly ColumnSchema[],
): Promise<Remainder[]> {
  const { session, database } = reverter;
  const { table, key, columns } = reverter.shape;
  const altered: Alterations = new Map();
  const others = columnsThatMustStay(reverter.shape, restored);

  await reverter.applyWherePossible(entries, async (run) => {
    const rows = run.map((entry) => entry.slice(0, key.length + restored.length));
    const keys = run.map((entry) => reverter.keyOf(entry));
    const [hit] = await findChangedBy(
      session,
      database,
      { table, key, columns: others },
      keys,
      async () => {
        assertAffected(await reverter.update(restored, rows), run.length);
      },
    );

    const found = await findAltered(reverter, run, restored);
    // A third value, such as the hash of a hash, would be worse than the import's.
    const spoilt = hit ?? [...found.values()].flat().find((column) => columns.includes(column));
    if (spoilt) throw new Refused(msg('cause.valueChanged', { column: spoilt.name }));
    for (const [entry, differing] of found) altered.set(entry, differing);
  });
  return reportAltered(reverter, altered, restored);
}

/** Those that a trigger could change, though undo has no old value for them. A timestamp may move on. */
function columnsThatMustStay(
  { table, key }: Shape,
  restored: readonly ColumnSchema[],
): ColumnSchema[] {
  if (!table.hasTriggers) return [];
  const written = namesOf([...key, ...restored]);
  return storedColumnsOf(table).filter(
    ({ name, type }) => !written.includes(name) && type?.kind !== 'datetime',
  );
}
