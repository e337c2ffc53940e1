import { msg } from '#messages';
import { Refused } from '../../../database/refusal.js';
import type { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import {
  columnsNamed,
  columnsOfKey,
  namesOf,
  type ColumnSchema,
} from '../../../database/table-schema.js';
import type { Target } from '../target/target.js';

/**
 * Rejects if an update has cut rows off from their parents. A deferred foreign key would say so only
 * at the commit, and take the whole batch down. `before` gives what the updated rows held.
 */
export async function assertStillReferable(
  session: Session,
  { database, table }: Target,
  changed: readonly ColumnSchema[],
  before: (columns: readonly ColumnSchema[]) => Snapshot[][],
): Promise<void> {
  for (const referrer of table.deferredReferrers ?? []) {
    const names = namesOf(columnsNamed(table, referrer.referencedColumns));
    if (!changed.some(({ name }) => names.includes(name))) continue;
    const unique = table.uniqueKeys.find(({ columns }) => columns.join() === names.join());
    const key = unique ? columnsOfKey(table, unique) : columnsNamed(table, names);
    const oldKeys = before(key);
    const parents = await database.rows.find(session, { table, key }, oldKeys);
    const children = await database.rows.find(
      session,
      {
        table: { name: referrer.table },
        key: key.map((column, index) => ({ ...column, name: referrer.columns[index] ?? '' })),
        mayRepeat: true,
      },
      oldKeys.filter((_, index) => parents[index]?.count === 0),
    );
    if (children.some(({ count }) => count > 0)) throw new Refused(msg('cause.referenced'));
  }
}
