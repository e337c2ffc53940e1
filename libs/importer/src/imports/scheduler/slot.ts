/** One import as the queue knows it. */
export interface QueuedImport {
  id: string;
  owner: string;
  userKey: string;
  kind: 'sender' | 'job' | 'atomic' | 'undo' | 'atomicUndo';
}

/** What a slot needs of the queue. */
export interface Queue {
  /** Calls the slot's `grant` when its turn has come, which may be at once. */
  join(slot: Slot): void;
  leave(slot: Slot): void;
  /** Whether another import would run if this one gave up its turn. */
  isWanted(slot: Slot): boolean;
}

/** How long a turn lasts while others wait, and so about how long a new import waits. */
const TURN_MS = 2000;
/** A turn outlasts the gap between a quick sender's batches, but is not kept for a slow one. */
const GRACE_MS = 200;

/** One import's turns. It has one while it has work, and gives way to others between batches. */
export class Slot {
  /** How long its turns have lasted in all. */
  servedMs = 0;
  private turnBegan: number | undefined;
  private working = 0;
  private graceTimer: NodeJS.Timeout | undefined;
  private waiters: { resolve: () => void; reject: (error: Error) => void }[] = [];
  private refusal: Error | undefined;

  constructor(
    readonly queued: QueuedImport,
    private readonly queue: Queue,
  ) {}

  /** Resolves when a piece of work may begin. Each must be followed by an `exit`. */
  enter(): Promise<void> {
    clearTimeout(this.graceTimer);
    if (this.waiters.length === 0 && this.mayGoOn()) {
      this.working++;
      return Promise.resolve();
    }
    return new Promise((resolve, reject) => {
      const isFirst = this.waiters.push({ resolve, reject }) === 1;
      if (isFirst && this.working === 0) this.giveWay();
    });
  }

  exit(): void {
    if (--this.working > 0) return;
    if (this.waiters.length > 0 || this.refusal || !this.mayGoOn()) this.giveWay();
    else this.graceTimer = setTimeout(() => this.giveWay(), GRACE_MS).unref();
  }

  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    await this.enter();
    try {
      return await work();
    } finally {
      this.exit();
    }
  }

  grant(): void {
    this.turnBegan = performance.now();
    this.working += this.waiters.length;
    for (const { resolve } of this.waiters.splice(0)) resolve();
  }

  /** From now on no turn is kept, and work that would have to wait for one is refused. */
  close(refusal: Error): void {
    this.refusal ??= refusal;
    if (this.working === 0) this.giveWay();
  }

  private mayGoOn(): boolean {
    if (this.turnBegan === undefined) return false;
    return performance.now() - this.turnBegan < TURN_MS || !this.queue.isWanted(this);
  }

  private giveWay(): void {
    clearTimeout(this.graceTimer);
    if (this.turnBegan !== undefined) this.servedMs += performance.now() - this.turnBegan;
    this.turnBegan = undefined;
    this.queue.leave(this);
    if (this.waiters.length === 0) return;
    this.queue.join(this);
    if (!this.refusal || this.working > 0) return;
    this.queue.leave(this);
    for (const { reject } of this.waiters.splice(0)) reject(this.refusal);
  }
}
