import { Semaphore } from 'async-mutex';
import { TokenBucket } from 'limiter';
import { msg } from '#messages';
import { KeyedError, type Limits } from '#protocol';
import { nameLimit, serverBusy } from '../common/server-limits.js';
import type { MemoryBudget } from '../sending/memory-budget.js';

/** A page that opens asks many things at once, and then little. */
const BURST_SECONDS = 2;
/** Bounds what piles up while the database is slow. */
const MOST_UNANSWERED = 256;
/** One connection's questions must not fill the pool, nor the heap with their answers. */
const MOST_READING = 3;
/** A smaller request is never turned away for want of memory, so a cancel always gets in. */
const LARGE_REQUEST_BYTES = 16 * 1024;

export function fullBucket(size: number, tokensPerSecond: number): TokenBucket {
  const bucket = new TokenBucket({
    bucketSize: size,
    tokensPerInterval: tokensPerSecond,
    interval: 'second',
  });
  bucket.content = size;
  return bucket;
}

/** How much one connection may ask at a time. */
export class RequestMeter {
  private readonly allowance: TokenBucket;
  private readonly readers = new Semaphore(MOST_READING);
  private unanswered = 0;
  private isClosed = false;

  constructor(
    private readonly limits: Limits,
    private readonly memoryBudget: MemoryBudget,
    private readonly userKey: string,
  ) {
    this.allowance = fullBucket(limits.maxRequestRate * BURST_SECONDS, limits.maxRequestRate);
  }

  async counting<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
    if (this.unanswered >= MOST_UNANSWERED)
      throw new KeyedError(
        'rate_limited',
        msg('limit.pendingRequests', { limit: MOST_UNANSWERED }),
      );
    if (!this.allowance.tryRemoveTokens(1))
      throw new KeyedError(
        'rate_limited',
        msg('limit.requestRate', {
          maxRequestRate: this.limits.maxRequestRate,
          value: nameLimit('maxRequestRate'),
        }),
      );
    this.unanswered++;
    try {
      return await (bytes < LARGE_REQUEST_BYTES ? work() : this.holding(bytes, work));
    } finally {
      this.unanswered--;
    }
  }

  async holding<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
    const release = this.memoryBudget.holdBytes(this.userKey, bytes);
    try {
      return await work();
    } finally {
      release();
    }
  }

  reading<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    return this.readers.runExclusive(() => {
      if (this.isClosed) throw serverBusy();
      return work();
    });
  }

  /** Drops the questions that still wait, since nobody would hear the answers. */
  close(): void {
    this.isClosed = true;
  }
}
