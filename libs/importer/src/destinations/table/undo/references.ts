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
  const findings = await reverter.find(
    entries,
    referrers.map((each) => isReferredToBy(reverter, each)),
  );
  return new Map(
    entries.flatMap((entry, index) => {
      const referrer = referrers[findings[index]?.values.indexOf('1') ?? -1];
      return referrer ? [[entry, referrer] as const] : [];
    }),
  );
}

export function leaveReferencedAlone(
  reverter: Reverter,
  referenced: ReadonlyMap<UndoEntry, Referrer>,
): void {
  for (const [entry, { table }] of referenced)
    reverter.leaveAlone(entry, 'referenced', `A row of ${table} now refers to it.`);
}

function isReferredToBy(reverter: Reverter, referrer: Referrer): string {
  const { name } = reverter.shape.table;
  const child = 'rowgate_child';
  const refers = refersTo(reverter, referrer, child, reverter.dialect.quote(name));
  const notItself =
    referrer.table === name ? ` AND NOT (${refersTo(reverter, referrer, child, child)})` : '';
  return `EXISTS (SELECT 1 FROM ${referrer.quotedTable} AS ${child} WHERE ${refers}${notItself})`;
}

export function refersTo(
  { dialect }: Reverter,
  { columns, referencedColumns }: Referrer,
  child: string,
  parent: string,
): string {
  const pairs = columns.map(
    (name, index) =>
      `${parent}.${dialect.quote(referencedColumns[index] ?? '')} = ${child}.${dialect.quote(name)}`,
  );
  return pairs.join(' AND ');
}
