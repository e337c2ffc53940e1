const TICK_MS = 3000;
const FIRST_TIMEOUT_TICKS = 4;
const MOST_TIMEOUT_TICKS = 32;

interface Transport {
  isAwaitingReply: () => boolean;
  /** Asks something that any living server answers at once. */
  probe: () => void;
  hangUp: () => void;
}

/** Tells a slow answer from a transport that has died without closing. It counts ticks, which a sleep skips. */
export class Keepalive {
  private timer: ReturnType<typeof setInterval> | undefined;
  private silentTicks = 0;
  private timeoutTicks = FIRST_TIMEOUT_TICKS;

  constructor(private readonly transport: Transport) {}

  start(): void {
    this.stop();
    this.heard();
    this.timer = setInterval(() => this.tick(), TICK_MS);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  heard(): void {
    this.silentTicks = 0;
  }

  private tick(): void {
    if (!this.transport.isAwaitingReply()) return this.heard();
    if (++this.silentTicks === 2) this.transport.probe();
    if (this.silentTicks <= this.timeoutTicks) return;
    // The probe may only have been queued behind large batches on a slow transport.
    this.timeoutTicks = Math.min(2 * this.timeoutTicks, MOST_TIMEOUT_TICKS);
    this.transport.hangUp();
  }
}
