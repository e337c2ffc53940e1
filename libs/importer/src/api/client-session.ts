import type { ImportState, WireError } from '#protocol';
import type { VisibilityCache } from '../access/visibility-cache.js';
import type { SenderLease } from '../sending/sender-lease.js';
import type { RequestMeter } from './request-meter.js';
import type { SignIn } from './sign-in.js';

/** How a transport hears what a session has to tell unasked. */
export interface SessionListener {
  onProgress: (state: ImportState) => void;
  /** The session is over, and the batches in hand have ended. */
  onSignedOut: (error: WireError) => void;
}

/** One signed-in client, whatever carries its requests. */
export class ClientSession {
  private readonly watched = new Set<string>();
  private watchesAll = false;
  private lastCheck: Promise<unknown> = Promise.resolve();

  constructor(
    readonly signIn: SignIn,
    readonly lease: SenderLease,
    readonly visibility: VisibilityCache,
    readonly meter: RequestMeter,
    /** Where it comes from, for the limit on failed sign-ins. */
    readonly address: string,
  ) {}

  /** Without an id, it follows every import. */
  watch(id: string | undefined): void {
    if (id === undefined) this.watchesAll = true;
    else this.watched.add(id);
  }

  /** Whether it has asked for this state. Whether it may know is another question. */
  wants({ id, review, queuePlace }: ImportState): boolean {
    // A sender hears of its import with each acknowledgement, and gets none while that waits.
    const isWaitingSender = queuePlace !== undefined && this.lease.isSending(id);
    // A review reaches only those who ask for it by its id.
    return isWaitingSender || this.watched.has(id) || (this.watchesAll && !review);
  }

  async sees(id: string): Promise<boolean> {
    return this.visibility.sees(await this.signIn.current(), id);
  }

  /** Runs checks in the order in which their requests came, since batches must keep theirs. */
  inOrder<Result>(check: () => Promise<Result>): Promise<Result> {
    const result = this.lastCheck.then(check);
    this.lastCheck = result.catch(() => undefined);
    return result;
  }
}
