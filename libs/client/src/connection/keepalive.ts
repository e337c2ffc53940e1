const TICK_MS = 3000;
const FIRST_PATIENCE_TICKS = 4;
const MOST_PATIENCE_TICKS = 32;

interface Line {
  isAwaitingReply: () => boolean;
  /** Asks something that any living server answers at once. */
  probe: () => void;
  hangUp: () => void;
}

/** Tells a slow answer from a line that has died without closing. It counts ticks, which a sleep skips. */
export class Pulse {
  private timer: ReturnType<typeof setInterval> | undefined;
  private silentTicks = 0;
  private patienceTicks = FIRST_PATIENCE_TICKS;

  constructor(private readonly line: Line) {}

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
    if (!this.line.isAwaitingReply()) return this.heard();
    if (++this.silentTicks === 2) this.line.probe();
    if (this.silentTicks <= this.patienceTicks) return;
    // The probe may only have been queued behind large batches on a slow line.
    this.patienceTicks = Math.min(2 * this.patienceTicks, MOST_PATIENCE_TICKS);
    this.line.hangUp();
  }
}
