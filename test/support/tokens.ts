import { withTokens } from '#server';
import type { TestDatabase } from './databases.js';

/** As the `token` command does, without the time that a process takes to start. */
export async function createToken(
  db: TestDatabase,
  name: string,
  role: 'admin' | 'importer' = 'importer',
) {
  const made = await withTokens({ database: db.url, mustExist: true }, (tokens) =>
    tokens.create(name, role),
  );
  return made.token;
}

export function revokeToken(db: TestDatabase, name: string) {
  return withTokens({ database: db.url, mustExist: true }, (tokens) => tokens.revoke(name));
}

export async function trade(url: string, token: string | undefined, body: unknown, headers = {}) {
  const response = await fetch(`${url}/tokens`, {
    method: 'POST',
    headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return { status: response.status, ...(await response.json()) };
}
