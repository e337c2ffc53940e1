import { createHash } from 'node:crypto';
import type { Caller } from '../common/user.js';
import { scopeLines, type ScopeValues } from '../stores/authority.js';

/** A user's scope covers every narrower one. */
export function covers(scope: ScopeValues, narrower: ScopeValues): boolean {
  return Object.entries(scope).every(([column, value]) => narrower[column] === value);
}

/** A grant without a scope says nothing of which users belong together. */
export function seesOnlyOwn({ grant }: Caller): boolean {
  return grant !== undefined && Object.keys(grant.scope ?? {}).length === 0;
}

/** Two backends that trade tokens may each have a user 1. */
export function userKeyOf({ id, grant }: Caller): string {
  return digest(JSON.stringify([grant?.issuer, String(id)]));
}

/** Whose remembered mappings these are. */
export function tenantKey(caller: Caller, scope: ScopeValues): string {
  return digest(scopeLines(scope).join('') + (seesOnlyOwn(caller) ? userKeyOf(caller) : ''));
}

/** Fits any text into an indexed column. */
function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
