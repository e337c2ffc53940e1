/** Whoever is signed in. A host's own user type extends it. */
export interface RowgateUser {
  id: string | number;
  /** What the history shows. The id by default. */
  name?: string | null;
  /** Only an admin creates tables or edits importers. `importer` by default. */
  role?: 'admin' | 'importer';
  /** When the connection is closed unless its token is refreshed, in milliseconds since 1970. */
  expiresAt?: number;
}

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
