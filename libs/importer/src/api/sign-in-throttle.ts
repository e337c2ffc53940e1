import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Inject, Injectable } from '@nestjs/common';
import type { TokenBucket } from 'limiter';
import { createLRU } from 'lru.min';
import { msg } from '#messages';
import { hasErrorCode, KeyedError, type Limits } from '#protocol';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import { LIMITS, nameLimit } from '../common/server-limits.js';
import { addressFinder } from './client-address.js';
import { fullBucket } from './request-meter.js';

/** Of addresses, and of secrets. A few megabytes together. */
const MOST_REMEMBERED = 10_000;

/** Slows down guessing by address. A secret that has worked before is never held up. */
@Injectable()
export class SignInThrottle {
  private readonly allowances = createLRU<string, TokenBucket>({ max: MOST_REMEMBERED });
  private readonly proven = createLRU<string, true>({ max: MOST_REMEMBERED });
  /** Where a request comes from, as far as its proxies are trusted. */
  readonly addressOf: (request: IncomingMessage) => string;

  constructor(
    @Inject(LIMITS) private readonly limits: Limits,
    @Inject(OPTIONS) { trustedProxies }: InternalOptions,
  ) {
    this.addressOf = addressFinder(trustedProxies);
  }

  /** `check` fails the attempt by rejecting with `unauthorized`. With no secret, nothing is guessed. */
  async attempt<Result>(
    address: string,
    secret: string | undefined,
    check: () => Promise<Result>,
  ): Promise<Result> {
    if (secret === undefined) return check();
    const key = digest(secret);
    const isProven = this.proven.get(key) === true;
    if (!isProven) this.assertMayTry(address);

    const [outcome] = await Promise.allSettled([check()]);
    // Guesses that were sent together all passed the first look, and must learn nothing.
    if (!isProven) this.assertMayTry(address);
    if (outcome.status === 'fulfilled') {
      this.proven.set(key, true);
      return outcome.value;
    }
    if (hasErrorCode(outcome.reason, 'unauthorized')) {
      this.proven.delete(key);
      this.countFailure(address);
    }
    throw outcome.reason;
  }

  /** For a token that this server has just given out. */
  vouchFor(secret: string): void {
    this.proven.set(digest(secret), true);
  }

  private assertMayTry(address: string): void {
    const allowance = this.allowances.get(address);
    allowance?.drip();
    if (!allowance || allowance.content >= 1) return;
    throw new KeyedError(
      'rate_limited',
      msg('limit.failedSignIns', { value: nameLimit('maxFailedSignIns') }),
    );
  }

  private countFailure(address: string): void {
    const { maxFailedSignIns } = this.limits;
    const allowance =
      this.allowances.get(address) ?? fullBucket(maxFailedSignIns, maxFailedSignIns / 60);
    allowance.tryRemoveTokens(1);
    this.allowances.set(address, allowance);
  }
}

function digest(secret: string): string {
  return createHash('sha256').update(secret).digest('base64');
}
