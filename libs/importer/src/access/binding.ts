import { createHash } from 'node:crypto';
import type { Caller, RowgateUser } from '../common/user.js';
import type { ScopeValues } from '../importers/scope-values.js';

/** An importer as one user may use it. Plain data, so that it can be stored with an import. */
export interface Binding {
  importer: string;
  scope: ScopeValues;
  /** By table name. */
  parents: Record<string, ScopeValues>;
}

/** Whose an import is. It never changes, and every later step runs under it. */
export interface ImportAccess {
  userId: RowgateUser['id'];
  userKey: string;
  /** One for each sheet. */
  bindings: Binding[];
}

/** With the user for `onCreate`, if an importer has one and the import has not ended. */
export interface Authority extends ImportAccess {
  user?: RowgateUser;
}

/** Each column on a line of its own, so that a query can look for one. JSON holds no line break. */
export function scopeLines(scope: ScopeValues): string[] {
  return Object.entries(scope)
    .map((entry) => `\n${JSON.stringify(entry)}\n`)
    .sort();
}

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
