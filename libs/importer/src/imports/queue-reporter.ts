import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { exhaustMap, interval, type Subscription } from 'rxjs';
import { hasEnded, hasErrorCode, type ImportState } from '#protocol';
import { assertOwner, ImportLifecycle } from './import-lifecycle.js';
import { ImportScheduler, WORTH_TELLING_MS } from './scheduler/import-scheduler.js';
import type { Slot } from './scheduler/slot.js';
import { importEnded } from './transitions.js';

/** Each is a transaction, so a long queue is told its places less often. */
const MOST_TOLD_AT_ONCE = 8;

/** Writes each waiting import's place into its state, and takes those that have ended out of the queue. */
@Injectable()
export class QueueReporter implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly toldAt = new WeakMap<Slot, number>();
  private ticks: Subscription | undefined;

  constructor(
    private readonly scheduler: ImportScheduler,
    private readonly lifecycle: ImportLifecycle,
  ) {}

  onApplicationBootstrap(): void {
    this.lifecycle.changes.subscribe((state) => this.dismissIfEnded(state));
    this.ticks = interval(WORTH_TELLING_MS)
      .pipe(exhaustMap(() => this.tellPlaces()))
      .subscribe();
  }

  onModuleDestroy(): void {
    this.ticks?.unsubscribe();
  }

  private dismissIfEnded({ id, status }: ImportState): void {
    if (!hasEnded(status)) return;
    for (const { slot } of this.scheduler.inOrder()) {
      const isUndo = slot.queued.kind === 'undo' || slot.queued.kind === 'atomicUndo';
      if (slot.queued.id === id && !isUndo) slot.close(importEnded(status));
    }
  }

  private async tellPlaces(): Promise<void> {
    const now = performance.now();
    const due = this.scheduler
      .inOrder()
      .filter(({ since }) => now - since >= WORTH_TELLING_MS)
      .map(({ slot }) => slot)
      .sort((one, other) => (this.toldAt.get(one) ?? 0) - (this.toldAt.get(other) ?? 0));
    for (const slot of due.slice(0, MOST_TOLD_AT_ONCE)) {
      if (this.ticks?.closed) return;
      this.toldAt.set(slot, now);
      await this.tell(slot);
    }
  }

  /** This is also how a cancel on another server is noticed. */
  private async tell(slot: Slot): Promise<void> {
    const { id, owner } = slot.queued;
    try {
      await this.lifecycle.change(id, (stored) => {
        assertOwner(stored, owner);
        // The lifecycle stamps the place on any change.
        return stored.state.queuePlace === this.scheduler.placeOf(owner, id)
          ? stored
          : { ...stored };
      });
    } catch (error) {
      // After a fault of the database it is simply due again.
      if (hasErrorCode(error, 'import_ended', 'not_sender')) slot.close(error);
    }
  }
}
