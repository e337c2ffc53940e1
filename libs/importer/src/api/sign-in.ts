import { Mutex } from 'async-mutex';
import { msg } from '#messages';
import { hasErrorCode, KeyedError, RowgateError } from '#protocol';
import { userKeyOf } from '../access/binding.js';
import type { InternalOptions } from '../common/options.js';
import type { Caller } from '../common/user.js';
import { hasExpired, identify, tokenExpired, type Credentials } from './identify.js';

/** About how long a revoked token keeps working on an open connection. */
const DEFAULT_RECHECK_MS = 5000;

interface Listener {
  onRenewed: () => void;
  onEnded: (refusal: RowgateError) => void;
}

/** Who is at the other end of a connection, for as long as `authenticate` keeps saying so. */
export class SignIn {
  /** A late answer about the old token must not end a sign-in that has a new one. */
  private readonly checks = new Mutex();
  private listener: Listener | undefined;
  private timer: NodeJS.Timeout | undefined;
  private refusal: RowgateError | undefined;
  /** Set while the database that knows the tokens is away. */
  private doubt: RowgateError | undefined;

  constructor(
    private readonly options: InternalOptions,
    private credentials: Credentials,
    private caller: Caller,
  ) {}

  get hasToken(): boolean {
    return this.credentials.token !== undefined;
  }

  watch(listener: Listener): void {
    this.listener = listener;
    this.schedule();
  }

  stop(): void {
    this.listener = undefined;
    clearTimeout(this.timer);
  }

  /** Rejects unless the user is still signed in. */
  async current(): Promise<Caller> {
    if (this.doubt ?? hasExpired(this.caller)) await this.recheck();
    const obstacle = this.refusal ?? this.doubt;
    if (obstacle) throw obstacle;
    return this.caller;
  }

  /** If the new token is refused, the old one stays. */
  refresh(token: string): Promise<Caller> {
    return this.checks.runExclusive(async () => {
      if (this.refusal) throw this.refusal;
      await this.renew({ ...this.credentials, token });
      this.schedule();
      return this.caller;
    });
  }

  private recheck(): Promise<void> {
    return this.checks.runExclusive(async () => {
      if (this.refusal) return;
      try {
        await this.renew(this.credentials);
      } catch (error) {
        if (!(error instanceof RowgateError)) throw error;
        if (hasExpired(this.caller)) this.end(tokenExpired());
        else if (hasErrorCode(error, 'database_unavailable')) this.doubt = error;
        else this.end(error);
      }
      this.schedule();
    });
  }

  private async renew(credentials: Credentials): Promise<void> {
    const caller = await identify(this.options, credentials);
    if (userKeyOf(caller) !== userKeyOf(this.caller))
      throw new KeyedError('unauthorized', msg('signIn.otherUser'));
    this.credentials = credentials;
    this.caller = caller;
    this.doubt = undefined;
    this.listener?.onRenewed();
  }

  private end(refusal: RowgateError): void {
    this.refusal = refusal;
    this.listener?.onEnded(refusal);
    this.stop();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (!this.listener) return;
    const { recheckMs = DEFAULT_RECHECK_MS } = this.options;
    const delay = Math.min(recheckMs, (this.caller.expiresAt ?? Infinity) - Date.now());
    this.timer = setTimeout(() => void this.recheck(), Math.max(delay, 0)).unref();
  }
}
