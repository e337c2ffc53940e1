import { msg } from '#messages';
import { KeyedError, type RequestName } from '#protocol';
import { isAdmin, type Caller } from '../common/user.js';
import { unknownImport } from '../stores/import-records.js';
import type { ClientSession } from './client-session.js';

/**
 * What each request needs beyond a signed-in user. With `import`, they must see the import that it
 * names. Those marked `user` reach importers and lists only through `access/`, which narrows them.
 */
const NEEDS: Record<RequestName, 'user' | 'admin' | 'import'> = {
  hello: 'user',
  refresh: 'user',
  importers: 'user',
  createTable: 'admin',
  editImporter: 'admin',
  memory: 'user',
  choices: 'user',
  tableRows: 'user',
  check: 'user',
  start: 'user',
  resume: 'import',
  batch: 'import',
  finish: 'import',
  fail: 'import',
  cancel: 'import',
  undo: 'import',
  watch: 'user',
  list: 'user',
  status: 'import',
  failures: 'import',
  changes: 'import',
  leftAlone: 'import',
};

/** Gives the user for whom the request may be answered, or rejects. */
export async function authorise(
  session: ClientSession,
  name: RequestName,
  request: object,
): Promise<Caller> {
  const { id } = request as { id: string };
  if (NEEDS[name] === 'import' && !(await session.sees(id))) {
    // The session stays open, so the import would seem to be running for as long.
    await session.lease.giveUp(id, msg('access.withdrawn'));
    throw unknownImport(id);
  }
  // Asked last, since the user may have been signed out meanwhile.
  const caller = await session.signIn.current();
  if (NEEDS[name] === 'admin' && !isAdmin(caller))
    throw new KeyedError('forbidden', msg('access.adminOnly'));
  return caller;
}
