import { createHash } from 'node:crypto';
import { TableChanged } from '../../common/database-error.js';
import type { Dialect } from '../dialect.js';
import type { Session } from '../session.js';
import type { TableSchema } from '../table-schema.js';

/** A short text that changes with any part of a table's definition. */
export function versionOf(definition: unknown): string {
  return createHash('sha256').update(JSON.stringify(definition)).digest('hex').slice(0, 16);
}

/** Rejects unless the table is as it was described. It then stays so until the transaction ends. */
export async function assertUnchanged(
  dialect: Dialect,
  session: Session,
  { name, version }: TableSchema,
): Promise<void> {
  const current = await dialect.holdTable(session, name);
  if (current === undefined) throw new TableChanged(name, 'renamed or dropped');
  if (current !== version) throw new TableChanged(name, 'altered');
}
