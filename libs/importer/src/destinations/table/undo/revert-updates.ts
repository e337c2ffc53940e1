import { list, msg } from '#messages';
import { assertAffected, Refused } from '../../../database/refusal.js';
import {
  type ColumnSchema,
  namesOf,
  type Referrer,
  storedColumnsExcept,
} from '../../../database/table-schema.js';
import { INEXACT_COPY, type Shape, type UndoEntry } from '../../../stores/undo-record.js';
import { watchColumns } from '../write/watch-columns.js';
import { type Alterations, findAltered, type Remainder, reportAltered } from './altered-rows.js';
import { findReferenced, leaveReferencedAlone } from './references.js';
import { Reverter } from './reverter.js';

/** Puts old values back, except where one of them has been changed again since. */
export async function revertUpdates(
  reverter: Reverter,
  entries: readonly UndoEntry[],
  referrers: readonly Referrer[],
): Promise<Remainder[]> {
  const { columns, bystanders = [], isRemainder } = reverter.shape;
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
    // What has been written over a trigger's value since is newer than both.
    if (isRemainder && checksum !== entry.at(-2)) return;
    const isAsLeft = bystanderChecksum === entry.at(-1) || reverter.altered.has(entry);
    if (checksum === undefined) reverter.leaveAlone(entry, 'gone', msg('leftAlone.deleted'));
    else if (entry.at(-2) === INEXACT_COPY)
      reverter.leaveAlone(entry, 'database_refused', msg('leftAlone.inexact'));
    else if (checksum !== entry.at(-2))
      reverter.leaveAlone(entry, 'edited', msg('leftAlone.changed'));
    else (isAsLeft ? untouched : editedElsewhere).push(entry);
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
  const { session, database, shape } = reverter;
  const { table, key, columns } = shape;
  const watched = { table, key, columns: unrecordedColumnsOf(shape) };
  const altered: Alterations = new Map();
  const sideEffects: Alterations = new Map();

  await reverter.applyWherePossible(entries, async (run) => {
    const keys = run.map((entry) => reverter.keyOf(entry));
    const effects = await watchColumns(session, database, watched, keys, async () => {
      const rows = run.map((entry) => entry.slice(0, key.length + restored.length));
      assertAffected(await reverter.update(restored, rows), run.length);
    });
    const found = await findAltered(reverter, run, restored);

    // A timestamp keeps its size, unlike a value that is cleared, of which there is no copy.
    const [lost] = effects.find(({ isResized }) => isResized)?.changed ?? [];
    // A third value, such as the hash of a hash, would be worse than the import's.
    const spoilt = lost ?? [...found.values()].flat().find((column) => columns.includes(column));
    if (spoilt) throw new Refused(msg('cause.valueChanged', { column: spoilt.name }));

    for (const [entry, differing] of found) altered.set(entry, differing);
    run.forEach((entry, index) => {
      const { changed = [] } = effects[index] ?? {};
      if (changed.length > 0 && !found.has(entry)) sideEffects.set(entry, changed);
    });
  });

  for (const [entry, changed] of sideEffects)
    reverter.report(
      entry,
      'altered',
      msg('leftAlone.alteredAlong', { columns: list(namesOf(changed), 'and') }),
    );
  return reportAltered(reverter, altered, restored);
}

/** Those that a trigger could change on undo's update, though it left them alone on the import's. */
function unrecordedColumnsOf({ table, key, columns, bystanders = [] }: Shape): ColumnSchema[] {
  return table.hasTriggers ? storedColumnsExcept(table, [...key, ...columns, ...bystanders]) : [];
}
