import { msg } from '#messages';
import { Database } from '../../../database/database.js';
import type { KeyedColumns } from '../../../database/operations.js';
import { assertAffected, Refused } from '../../../database/refusal.js';
import { Session } from '../../../database/session.js';
import type { UndoEntry } from '../../../stores/undo-record.js';

/** Inserts removed rows again. Rejects unless each is then there under its key. */
export async function restoreRows(
  session: Session,
  { rows }: Database,
  into: KeyedColumns,
  entries: readonly UndoEntry[],
): Promise<void> {
  assertAffected(await rows.restore(session, into, entries), entries.length);

  const { table, key } = into;
  const keys = entries.map((entry) => entry.slice(0, key.length));
  const findings = await rows.find(session, { table, key }, keys);
  if (findings.some(({ count }) => count === 0)) throw new Refused(msg('cause.keyChanged'));
}
