import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { exhaustMap, interval, type Subscription } from 'rxjs';
import { hasEnded, hasErrorCode, type ImportState } from '#protocol';
import { assertOwner, ImportLedger } from './import-lifecycle.js';
import { Turns, WORTH_TELLING_MS } from './scheduler/import-scheduler.js';
import type { Seat } from './scheduler/slot.js';
import { importEnded } from './transitions.js';

/** Each is a transaction, so a long queue is told its places less often. */
const MOST_TOLD_AT_ONCE = 8;

/** Writes each waiting import's place into its state, and takes those that have ended out of the queue. */
@Injectable()
export class QueueKeeper implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly toldAt = new WeakMap<Seat, number>();
  private ticks: Subscription | undefined;

  constructor(
    private readonly turns: Turns,
    private readonly ledger: ImportLedger,
  ) {}

  onApplicationBootstrap(): void {
    this.ledger.changes.subscribe((state) => this.dismissIfEnded(state));
    this.ticks = interval(WORTH_TELLING_MS)
      .pipe(exhaustMap(() => this.tellPlaces()))
      .subscribe();
  }

  onModuleDestroy(): void {
    this.ticks?.unsubscribe();
  }

  private dismissIfEnded({ id, status }: ImportState): void {
    if (!hasEnded(status)) return;
    for (const { seat } of this.turns.inOrder()) {
      if (seat.entrant.id === id && seat.entrant.kind !== 'undo') seat.close(importEnded(status));
    }
  }

  private async tellPlaces(): Promise<void> {
    const now = performance.now();
    const due = this.turns
      .inOrder()
      .filter(({ since }) => now - since >= WORTH_TELLING_MS)
      .map(({ seat }) => seat)
      .sort((one, other) => (this.toldAt.get(one) ?? 0) - (this.toldAt.get(other) ?? 0));
    for (const seat of due.slice(0, MOST_TOLD_AT_ONCE)) {
      if (this.ticks?.closed) return;
      this.toldAt.set(seat, now);
      await this.tell(seat);
    }
  }

  /** This is also how a cancel on another server is noticed. */
  private async tell(seat: Seat): Promise<void> {
    const { id, owner } = seat.entrant;
    try {
      await this.ledger.change(id, (stored) => {
        assertOwner(stored, owner);
        // The ledger stamps the place on any change.
        return stored.state.queuePlace === this.turns.placeOf(owner, id) ? stored : { ...stored };
      });
    } catch (error) {
      // After a fault of the database it is simply due again.
      if (hasErrorCode(error, 'import_ended', 'not_sender')) seat.close(error);
    }
  }
}
