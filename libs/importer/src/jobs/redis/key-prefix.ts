import { createHash, randomUUID } from 'node:crypto';
import type { Session } from '../../database/session.js';

/**
 * Begins every key and channel of one database in Redis. It can't come from the address, since
 * servers may reach a database by different ones. The name tells a copy from its original.
 */
export async function keyPrefixOf(session: Session): Promise<string> {
  await session.execute(
    'INSERT INTO rowgate_identity (slot, id) VALUES (1, ?) ON DUPLICATE KEY UPDATE slot = 1',
    [randomUUID()],
  );
  const identity = await session.select('SELECT id, DATABASE() AS name FROM rowgate_identity');
  const hash = createHash('sha256').update(JSON.stringify(identity)).digest('hex');
  return `rowgate:${hash.slice(0, 16)}`;
}
