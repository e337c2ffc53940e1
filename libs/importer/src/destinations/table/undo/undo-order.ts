import { msg } from '#messages';
import { KeyedError, RowgateError } from '#protocol';
import { Database } from '../../../database/database.js';
import { Session } from '../../../database/session.js';
import type { TableSchema } from '../../../database/table-schema.js';
import type { Scope } from '../../../importers/importer.js';
import type { Replacer } from '../../../stores/replacement-store.js';
import type { RecordGroup } from '../../../stores/undo-store.js';
import { UndoStores } from './undo-stores.js';

// An import's rows may since have become a later import's, which must then be undone first.

interface Services {
  database: Database;
  stores: UndoStores;
}

/** Call it once the rows are locked, so that no other import can add to them unseen. */
export async function noteReplacement(
  session: Session,
  { database, stores }: Services,
  importId: string,
  { table, scope }: { table: TableSchema; scope: Scope },
): Promise<void> {
  // Not in `session`, whose snapshot may be older than its locks.
  const groups = await database.read((fresh) => stores.records.groupsFor(fresh, table.name));
  const sharesRows = ({ shape }: RecordGroup): boolean =>
    scope.every(({ column, value }) => (shape.scope?.[column.name] ?? value) === value);

  const earlier = new Set(groups.filter(sharesRows).map((group) => group.importId));
  earlier.delete(importId);
  await stores.replacements.add(session, earlier, { id: importId, table: table.name });
}

export function replacedSince({ id, table }: Replacer): RowgateError {
  return new KeyedError('cannot_undo', msg('undo.replacedSince', { id, table }));
}
