import { userInfo } from 'node:os';
import { reasonFor, type Caller, type Database } from '#importer';
import { msg } from '#messages';
import { KeyedError, RowgateError } from '#protocol';
import { bindingOf, hashOf, isSameToken, newToken, SHORT_LIVED_PREFIX } from '../common/secrets.js';
import { isLoopback, type ServerSettings } from '../common/settings.js';
import { NamedTokens, type NamedToken } from '../stores/named-tokens.js';
import { ShortLivedTokens } from '../stores/short-lived-tokens.js';
import type { TokenRequest } from './token-request.js';

/** No named token can have this id, since theirs begin with `token:`. */
const OPERATOR = 'operator';

/** Says whose a token is. A database that can't be asked is an error, never a wrong token. */
export class SignIn {
  /** As of the last look. */
  needsToken = true;
  private readonly named: NamedTokens;
  private readonly shortLived: ShortLivedTokens;

  constructor(
    database: Database,
    private readonly settings: Pick<ServerSettings, 'host' | 'token' | 'isPrivate'>,
  ) {
    this.named = new NamedTokens(database);
    this.shortLived = new ShortLivedTokens(database);
  }

  /** Rejects if the server would face a network with no way to sign in. */
  async start(): Promise<void> {
    const { host, token } = this.settings;
    await this.isOpen();
    if (token || isLoopback(host)) return;
    if ((await this.named.list()).some(({ revokedAt }) => revokedAt === undefined)) return;
    throw new RowgateError(
      'bad_configuration',
      `Listening on ${host} needs a way to sign in. Make a token first, with ` +
        '"rowgate token create NAME --role admin" on the same database, or set ROWGATE_TOKEN ' +
        'to a long random text.',
    );
  }

  async authenticate(token: string | undefined): Promise<Caller | undefined> {
    try {
      return await this.findUser(token);
    } catch (error) {
      if (error instanceof RowgateError) throw error;
      throw new KeyedError(
        'database_unavailable',
        msg('signIn.unchecked', { cause: reasonFor(error) }),
      );
    }
  }

  /** Rejects unless the token may be traded. Even an open server trades only a real one. */
  async checkParent(token: string): Promise<Caller> {
    if (token.startsWith(SHORT_LIVED_PREFIX) && (await this.shortLivedUser(token))) {
      throw new KeyedError('forbidden', msg('signIn.notTradable'));
    }
    const parent = await (this.isShared(token) ? this.findUser(token) : this.namedUser(token));
    if (!parent) throw new KeyedError('unauthorized', msg('signIn.invalid'));
    return parent;
  }

  async trade(
    parentToken: string,
    { expiresIn, ...limits }: TokenRequest,
  ): Promise<{ token: string; expiresAt: number }> {
    const token = newToken(SHORT_LIVED_PREFIX);
    const parent = this.isShared(parentToken) ? bindingOf(token, parentToken) : hashOf(parentToken);
    const expiresAt = Date.now() + expiresIn * 1000;
    await this.shortLived.add(token, { parent, limits, expiresAt });
    return { token, expiresAt };
  }

  private async findUser(token: string | undefined): Promise<Caller | undefined> {
    const { isPrivate } = this.settings;
    if (this.isShared(token)) {
      // A shared token says nothing of who holds it.
      return { id: OPERATOR, name: isPrivate ? accountName() : 'Token holder', role: 'admin' };
    }
    if (isPrivate) return undefined;
    // Ahead of the open door, so that a limited token never counts for more than it is.
    if (token?.startsWith(SHORT_LIVED_PREFIX)) return this.shortLivedUser(token);
    if (await this.isOpen()) return { id: OPERATOR, name: accountName(), role: 'admin' };
    return token ? this.namedUser(token) : undefined;
  }

  private async isOpen(): Promise<boolean> {
    const { host, token } = this.settings;
    this.needsToken = Boolean(token) || !isLoopback(host) || (await this.named.wasAnyMade());
    return !this.needsToken;
  }

  private isShared(given: string | undefined): boolean {
    const { token } = this.settings;
    return token ? isSameToken(given ?? '', token) : false;
  }

  private async namedUser(token: string): Promise<Caller | undefined> {
    const named = await this.findLive(hashOf(token));
    return named && { id: idOf(named), name: named.name, role: named.role };
  }

  private async shortLivedUser(token: string): Promise<Caller | undefined> {
    const found = await this.shortLived.find(token);
    const issuer = found && (await this.issuerOf(token, found.parent));
    if (!found || issuer === undefined) return undefined;
    const { limits, expiresAt } = found;
    if (expiresAt <= Date.now()) {
      throw new KeyedError('token_expired', msg('signIn.expired'));
    }
    const { user, importers, scope } = limits;
    return { ...user, role: 'importer', expiresAt, grant: { issuer, importers, scope } };
  }

  private async issuerOf(token: string, parent: string): Promise<string | undefined> {
    const { token: shared } = this.settings;
    if (shared && bindingOf(token, shared) === parent) return OPERATOR;
    const named = await this.findLive(parent);
    return named && idOf(named);
  }

  private async findLive(hash: string): Promise<NamedToken | undefined> {
    const named = await this.named.find(hash);
    if (named?.revokedAt !== undefined) {
      throw new KeyedError('unauthorized', msg('signIn.revoked'));
    }
    if (named) this.named.noteUse(hash);
    return named;
  }
}

function idOf({ name }: NamedToken): string {
  return `token:${name}`;
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no account.
    return 'Local user';
  }
}
