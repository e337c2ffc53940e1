import { OwnTable, type Big, type Database, type Session } from '#importer';
import { RowgateError } from '#protocol';
import { hashOf, NAMED_PREFIX, newToken } from '../common/secrets.js';

export interface NamedToken {
  name: string;
  role: 'admin' | 'importer';
  /** Milliseconds since 1970. */
  createdAt: number;
  lastUsedAt?: number;
  revokedAt?: number;
}

interface TokenRow {
  hash: string;
  name: string;
  /** Null once it is revoked, which frees the name. */
  live_name: string | null;
  role: NamedToken['role'];
  created_at: Big;
  last_used_at: Big | null;
  revoked_at: Big | null;
}

const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} .@_'-]{0,63}(?<! )$/u;
const TOKENS = new OwnTable<TokenRow>('rowgate_tokens');
/** Open sockets are checked every few seconds, which must not mean a write each time. */
const LAST_USE_PRECISION_MS = 60_000;

/** A revoked token keeps its row, so that revoking the last one does not open the server. */
export class NamedTokens {
  private readonly notedAt = new Map<string, number>();

  constructor(private readonly database: Database) {}

  /** This is the only time that the token itself is known. */
  async create(name: string, role: NamedToken['role']): Promise<NamedToken & { token: string }> {
    if (!NAME.test(name)) {
      throw new RowgateError(
        'bad_request',
        "A token's name is up to 64 letters, digits, spaces and .@_'-, beginning with a letter or digit.",
      );
    }
    const token = newToken(NAMED_PREFIX);
    const createdAt = Date.now();
    await this.database.transaction(async (session) => {
      if (await findLive(session, name)) {
        throw new RowgateError(
          'bad_request',
          `There is a token named "${name}" already. Revoke it first, or choose another name.`,
        );
      }
      await TOKENS.insert(session, [
        { hash: hashOf(token), name, live_name: name, role, created_at: createdAt },
      ]);
    });
    return { name, role, createdAt, token };
  }

  async list(): Promise<NamedToken[]> {
    const rows = await this.database.read((session) =>
      TOKENS.select(session, { orderBy: { created_at: 'ASC', name: 'ASC' } }),
    );
    return rows.map(toNamedToken);
  }

  revoke(name: string): Promise<NamedToken> {
    return this.database.transaction(async (session) => {
      const live = await findLive(session, name);
      if (!live) {
        throw new RowgateError(
          'bad_request',
          `There is no token named "${name}" to revoke. See them with: rowgate token list`,
        );
      }
      const revokedAt = Date.now();
      await TOKENS.update(session, { live_name: null, revoked_at: revokedAt }, { live_name: name });
      return { ...toNamedToken(live), revokedAt };
    });
  }

  async find(hash: string): Promise<NamedToken | undefined> {
    const row = await this.database.read((session) => TOKENS.first(session, { where: { hash } }));
    return row && toNamedToken(row);
  }

  async wasAnyMade(): Promise<boolean> {
    return (await this.database.read((session) => TOKENS.first(session, {}))) !== undefined;
  }

  /** Not waited for: on SQLite a write may have to queue behind a long import. */
  noteUse(hash: string): void {
    const now = Date.now();
    if (now - (this.notedAt.get(hash) ?? 0) < LAST_USE_PRECISION_MS) return;
    this.notedAt.set(hash, now);
    this.database
      .withSession((session) => TOKENS.update(session, { last_used_at: now }, { hash }))
      // The next use after a minute writes it.
      .catch(() => undefined);
  }
}

function findLive(session: Session, name: string): Promise<TokenRow | undefined> {
  return TOKENS.first(session, { where: { live_name: name } });
}

function toNamedToken(row: TokenRow): NamedToken {
  return {
    name: row.name,
    role: row.role,
    createdAt: Number(row.created_at),
    lastUsedAt: row.last_used_at === null ? undefined : Number(row.last_used_at),
    revokedAt: row.revoked_at === null ? undefined : Number(row.revoked_at),
  };
}
