import type { RowgateUser } from './importers/define-importer.js';

export type { RowgateUser };

/** A user as the server knows them. Only the standalone server gives grants. */
export interface Caller extends RowgateUser {
  /** Limits the user to these importers, with these columns as a further scope. */
  grant?: {
    importers: readonly string[];
    scope?: Record<string, string | number>;
    /** Who gave it. Two backends may each have a user with the same id. */
    issuer?: string;
  };
}

export function nameOf({ id, name }: RowgateUser): string {
  return name ?? String(id);
}

export function isAdmin({ role, grant }: Caller): boolean {
  return role === 'admin' && grant === undefined;
}
