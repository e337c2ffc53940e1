import type { RowgateUser } from '../common/user.js';

/** An importer as one user may use it. Plain data, so that it can be stored with an import. */
export interface Binding {
  importer: string;
  scope: ScopeValues;
  /** By table name. */
  parents: Record<string, ScopeValues>;
}

/** A scope as plain data, by column name. */
export type ScopeValues = Record<string, string>;

/** Whose an import is. It never changes, and every later step runs under it. */
export interface ImportAccess {
  userId: RowgateUser['id'];
  userKey: string;
  /** One for each sheet. */
  bindings: Binding[];
  /** For whom each sheet's mapping is saved. Version 1 stored none, having saved them at the start. */
  tenants?: string[];
}

/** With the user for `onCreate`, if an importer has one and the import has not ended. */
export interface Authority extends ImportAccess {
  user?: RowgateUser;
}

/** Which imports a user sees, among those of some importers. */
export interface View {
  /** A sheet is seen if its importer is here, with a scope that covers the sheet's. */
  scopes: Map<string, ScopeValues>;
  /** Importers that are no longer offered. Their sheets are seen if they had no scope. */
  retired: string[];
  /** If set, only this user's own imports. */
  userKey?: string;
}

/** Each column on a line of its own, so that a query can look for one. JSON holds no line break. */
export function scopeLines(scope: ScopeValues): string[] {
  return Object.entries(scope)
    .map((entry) => `\n${JSON.stringify(entry)}\n`)
    .sort();
}
