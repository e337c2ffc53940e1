import { OwnTable, type Big, type Database } from '#importer';
import { hashOf } from '../common/secrets.js';

export interface ShortLivedToken {
  /** The hash of the named token that it was traded for, or its binding to ROWGATE_TOKEN. */
  parent: string;
  limits: {
    user: { id: string | number; name?: string };
    importers: string[];
    scope?: Record<string, string | number>;
  };
  expiresAt: number;
}

/** For this long its holder is told that it has expired, rather than that it is unknown. */
const KEPT_AFTER_EXPIRY_MS = 24 * 60 * 60 * 1000;

const TOKENS = new OwnTable<{ hash: string; parent: string; limits: string; expires_at: Big }>(
  'rowgate_short_tokens',
);

export class ShortLivedTokens {
  constructor(private readonly database: Database) {}

  async add(token: string, { parent, limits, expiresAt }: ShortLivedToken): Promise<void> {
    await this.database.transaction(async (session) => {
      await TOKENS.delete(
        session,
        (bind) => `expires_at < ${bind(Date.now() - KEPT_AFTER_EXPIRY_MS)}`,
      );
      await TOKENS.insert(session, [
        { hash: hashOf(token), parent, limits: JSON.stringify(limits), expires_at: expiresAt },
      ]);
    });
  }

  async find(token: string): Promise<ShortLivedToken | undefined> {
    const row = await this.database.read((session) =>
      TOKENS.first(session, { where: { hash: hashOf(token) } }),
    );
    if (!row) return undefined;
    const limits = JSON.parse(row.limits) as ShortLivedToken['limits'];
    return { parent: row.parent, limits, expiresAt: Number(row.expires_at) };
  }
}
