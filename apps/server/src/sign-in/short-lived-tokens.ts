import type { Database } from '#importer';
import { hashOf } from './secrets.js';
import type { TokenRequest } from './token-request.js';

export interface ShortLivedToken {
  /** The hash of the named token that it was traded for, or its binding to ROWGATE_TOKEN. */
  parent: string;
  limits: Omit<TokenRequest, 'expiresIn'>;
  expiresAt: number;
}

/** For this long its holder is told that it has expired, rather than that it is unknown. */
const KEPT_AFTER_EXPIRY_MS = 24 * 60 * 60 * 1000;

export class ShortLivedTokens {
  constructor(private readonly database: Database) {}

  async add(token: string, { parent, limits, expiresAt }: ShortLivedToken): Promise<void> {
    await this.database.transaction(async (session) => {
      await session.execute('DELETE FROM rowgate_short_tokens WHERE expires_at < ?', [
        Date.now() - KEPT_AFTER_EXPIRY_MS,
      ]);
      await session.execute(
        'INSERT INTO rowgate_short_tokens (hash, parent, limits, expires_at) VALUES (?, ?, ?, ?)',
        [hashOf(token), parent, JSON.stringify(limits), expiresAt],
      );
    });
  }

  async find(token: string): Promise<ShortLivedToken | undefined> {
    const [row] = await this.database.read((session) =>
      session.select<{ parent: string; limits: string; expires_at: number | string }>(
        'SELECT parent, limits, expires_at FROM rowgate_short_tokens WHERE hash = ?',
        [hashOf(token)],
      ),
    );
    if (!row) return undefined;
    const limits = JSON.parse(row.limits) as ShortLivedToken['limits'];
    return { parent: row.parent, limits, expiresAt: Number(row.expires_at) };
  }
}
