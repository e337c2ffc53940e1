import { userInfo } from 'node:os';
import type { Caller, InternalOptions } from '#importer';
import type { ServerSettings } from './settings.js';
import { createTokenCheck } from './shared-token.js';

/** Everyone who is let in is the same caller. */
export function createAuthenticator({
  token,
  isPrivate,
}: ServerSettings): InternalOptions['authenticate'] {
  const isValid = createTokenCheck(token);
  // A shared token says nothing of who holds it. Without one, only this machine can connect.
  const name = token && !isPrivate ? 'Token holder' : accountName();
  const caller: Caller = { id: 'operator', name, role: 'admin' };
  return (given) => (isValid(given) ? caller : undefined);
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no account.
    return 'Local user';
  }
}
