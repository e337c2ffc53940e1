import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Mutex } from 'async-mutex';
import type { Delivery, Outbox, WebhookMessage } from '../stores/outbox.js';
import { pauseAfter } from './back-off.js';
import { TIMEOUT_MS, type Endpoint } from './endpoint.js';

const POLL_MS = 1000;
const MOST_AT_ONCE = 8;

/** A claimed message falls due again after this, in case its server died while posting it. */
const CLAIM_MS = 2 * TIMEOUT_MS;

/** Delivers the outbox in the background. Nothing that goes wrong here reaches an import. */
export class WebhookSender {
  private readonly stopping = new AbortController();
  private readonly chores = new Set<Promise<unknown>>();
  private readonly claiming = new Mutex();
  private posting = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly outbox: Outbox,
    private readonly warn: (message: string) => void,
  ) {
    setMaxListeners(0, this.stopping.signal);
  }

  start(): void {
    this.timer = setInterval(() => {
      if (!this.claiming.isLocked()) this.deliverDue();
    }, POLL_MS);
    this.deliverDue();
  }

  send(message: WebhookMessage): void {
    this.track(this.store(message));
  }

  /** Gives the posts under way `graceMs` to finish. What is left stays in the outbox. */
  async close(graceMs: number): Promise<void> {
    clearInterval(this.timer);
    const deadline = setTimeout(() => this.stopping.abort(), graceMs);
    while (this.chores.size > 0) await Promise.all(this.chores);
    clearTimeout(deadline);
    this.stopping.abort();
  }

  /** With the database away, which is when an admin most needs to hear, it posts from memory. */
  private async store(message: WebhookMessage): Promise<void> {
    const { signal } = this.stopping;
    for (let attempts = 1; ; attempts++) {
      const dropped = await this.outbox.add(message).catch(() => undefined);
      if (dropped !== undefined) {
        if (dropped > 0) this.warn(`Dropped the ${dropped} oldest undelivered webhook messages.`);
        return this.deliverDue();
      }
      const problem = await this.endpoint.post(message, signal);
      if (problem === undefined) return;
      const pause = signal.aborted ? undefined : pauseAfter(attempts);
      this.report(message, problem, pause);
      if (pause === undefined) return;
      await sleep(pause, undefined, { signal }).catch(() => undefined);
    }
  }

  private deliverDue(): void {
    const claim = async (): Promise<void> => {
      if (this.stopping.signal.aborted || this.posting >= MOST_AT_ONCE) return;
      for (const delivery of await this.outbox.claim(MOST_AT_ONCE - this.posting, CLAIM_MS)) {
        this.posting++;
        this.track(this.deliver(delivery).finally(() => this.posting--));
      }
    };
    this.track(this.claiming.runExclusive(claim));
  }

  private async deliver(delivery: Delivery): Promise<void> {
    const problem = await this.endpoint.post(delivery, this.stopping.signal);
    if (problem === undefined) return this.outbox.remove(delivery);
    // A post that we broke off ourselves is the next server's to make, at once.
    const pause = this.stopping.signal.aborted ? 0 : pauseAfter(delivery.attempts);
    this.report(delivery, problem, pause);
    await (pause === undefined
      ? this.outbox.remove(delivery)
      : this.outbox.postpone(delivery, pause));
  }

  private report({ id }: WebhookMessage, problem: string, pause: number | undefined): void {
    const next = pause === undefined ? 'Giving up on it.' : 'It will be tried again.';
    this.warn(`The webhook at ${this.endpoint.origin} did not take ${id}: ${problem}. ${next}`);
  }

  private track(chore: Promise<unknown>): void {
    // Only the database can fail a chore, and the message then falls due again by itself.
    const settled = chore.catch(() => undefined).finally(() => this.chores.delete(settled));
    this.chores.add(settled);
  }
}
