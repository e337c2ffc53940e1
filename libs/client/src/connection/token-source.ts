import { msg } from '#messages';
import { KeyedError, messageOf } from '#protocol';

/** A token, or a function that gives a fresh one whenever it is called. */
export type Token = string | (() => string | Promise<string>);

/** Swaps an open socket's token, and gives the time that the new one has left, if it expires. */
type Swap = (token: string) => Promise<number | undefined>;

/** Early enough that a slow or failed attempt leaves time for another. */
const RENEWED_AT_SHARE = 0.6;
/** A function that keeps giving the same token is not asked in a tight loop. */
const SHORTEST_WAIT_MS = 500;
/** A timer that is set for longer fires at once. */
const LONGEST_WAIT_MS = 2 ** 31 - 1;

/** Gets a connection its tokens, and renews each before it expires. */
export class TokenSource {
  private last: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly token: Token | undefined) {}

  get canRenew(): boolean {
    return typeof this.token === 'function';
  }

  /** If the function fails, as it may just after an outage, its last token may still be good. */
  async forHandshake(): Promise<string | undefined> {
    if (typeof this.token !== 'function') return this.token;
    try {
      return await this.ask(this.token);
    } catch (error) {
      if (this.last !== undefined) return this.last;
      throw new KeyedError('unauthorized', msg('connection.noToken', { error: messageOf(error) }));
    }
  }

  renewWithin(leftMs: number | undefined, swap: Swap): void {
    this.stop();
    const { token } = this;
    if (leftMs === undefined || leftMs <= 0 || typeof token !== 'function') return;
    const expiresAt = Date.now() + leftMs;
    const wait = Math.min(Math.max(leftMs * RENEWED_AT_SHARE, SHORTEST_WAIT_MS), LONGEST_WAIT_MS);
    const timer = setTimeout(() => {
      void this.ask(token)
        .then(swap)
        .catch(() => expiresAt - Date.now())
        .then((left) => this.timer === timer && this.renewWithin(left, swap));
    }, wait);
    this.timer = timer;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async ask(source: () => unknown): Promise<string> {
    const token = await source();
    if (typeof token !== 'string' || token === '')
      throw new TypeError('The token function must give a string that is not empty.');
    return (this.last = token);
  }
}
