import { Database } from '../../../database/database.js';
import type { KeyedColumns, ListRow } from '../../../database/operations.js';
import { Session } from '../../../database/session.js';

/** The positions of the copies that undo must not write back. Each holds its row's key and then its values. */
export async function findInexact(
  session: Session,
  database: Database,
  { table, key, columns }: KeyedColumns,
  copies: readonly ListRow[],
): Promise<Set<number>> {
  const isSuspect = (copy: ListRow): boolean =>
    columns.some((column, index) =>
      database.snapshots.mayBeInexact(column, copy[key.length + index] ?? null),
    );
  const suspects = copies.flatMap((copy, position) =>
    isSuspect(copy) ? { position, key: copy.slice(0, key.length) } : [],
  );

  const findings = await database.rows.find(
    session,
    { table, key, tests: [{ kind: 'inexact', columns }], lock: true },
    suspects.map((suspect) => suspect.key),
  );
  return new Set(
    suspects.filter((_, index) => findings[index]?.passes[0]).map(({ position }) => position),
  );
}
