import { withTokens, type NamedToken } from '#server';
import { print, printJson, say, tableLines } from '../output/terminal.js';

export interface TokenOptions {
  database?: string;
  json?: boolean;
}

export interface CreateTokenOptions extends TokenOptions {
  role: NamedToken['role'];
}

const HEAD = ['Name', 'Role', 'Created (UTC)', 'Last used', 'Revoked'];

export function createToken(name: string, options: CreateTokenOptions): Promise<void> {
  return withTokens({ ...options, mustExist: false }, async (tokens, database) => {
    const isFirst = !(await tokens.wasAnyMade());
    const created = await tokens.create(name, options.role);
    if (options.json) return printJson(created);
    say(`Made the ${created.role} token "${name}" in ${database}. Copy it now: it is shown once.`);
    print(created.token);
    if (isFirst) say('From now on, every server of this database asks for a token.');
    if (isFirst && created.role !== 'admin')
      say('To create tables or edit importers, make one with --role admin.');
  });
}

export async function listTokens(options: TokenOptions): Promise<void> {
  const tokens = await withTokens({ ...options, mustExist: true }, (store) => store.list());
  if (options.json) return printJson({ tokens });
  if (tokens.length === 0) return say('There are no tokens. Make one: rowgate token create NAME');
  for (const line of tableLines(HEAD, tokens.map(toRow))) print(line);
}

export async function revokeToken(name: string, options: TokenOptions): Promise<void> {
  const revoked = await withTokens({ ...options, mustExist: true }, (store) => store.revoke(name));
  if (options.json) return printJson(revoked);
  say(`Revoked "${name}", and every short-lived token that it was traded for.`);
}

function toRow({ name, role, createdAt, lastUsedAt, revokedAt }: NamedToken): string[] {
  return [name, role, minute(createdAt), minute(lastUsedAt) || 'never', minute(revokedAt)];
}

function minute(time: number | undefined): string {
  return time === undefined ? '' : new Date(time).toISOString().slice(0, 16).replace('T', ' ');
}
