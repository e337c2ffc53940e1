import { Inject, Injectable } from '@nestjs/common';
import type { Limits } from '#protocol';
import { LIMITS } from '../../common/server-limits.js';
import { Database } from '../../database/database.js';
import { capacityOf, type Capacity } from './capacity.js';
import { Slot, type Queue, type QueuedImport } from './slot.js';

interface Waiter {
  slot: Slot;
  since: number;
  /** Later than `since` by what the import has had already, so that small ones go first. */
  due: number;
}

/** However much an import has had, newer ones pass it for no longer than this. */
const LONGEST_HANDICAP_MS = 10_000;
/** A shorter wait is over before anyone could read of it. */
export const WORTH_TELLING_MS = 500;

/** Decides which imports this server works on. Users take turns, and so do each user's imports. */
@Injectable()
export class ImportScheduler implements Queue {
  private readonly capacity: Capacity;
  private readonly holders = new Set<Slot>();
  /** By user, with the one served longest ago first. Each line is in the order of `due`. */
  private readonly lines = new Map<string, Waiter[]>();

  constructor(@Inject(LIMITS) limits: Limits, database: Database) {
    this.capacity = capacityOf(limits, database);
  }

  /** How many imports have a turn on this server, jobs and undos included. */
  get running(): number {
    return this.holders.size;
  }

  /** How many have work to do here, and wait for a turn. */
  get waiting(): number {
    return this.inOrder().length;
  }

  slot(queued: QueuedImport): Slot {
    return new Slot(queued, this);
  }

  /** The waiting imports, in the order in which they would be served if nothing changed. */
  inOrder(): Waiter[] {
    const rounds: Waiter[][] = [];
    for (const line of this.lines.values())
      line.forEach((waiter, round) => (rounds[round] ??= []).push(waiter));
    return rounds.flat();
  }

  /** From 1. Gives nothing for an import that is not waiting here, or has only just begun to. */
  placeOf(owner: string | undefined, id: string): number | undefined {
    const waiters = this.inOrder();
    const index = waiters.findIndex(
      ({ slot: { queued } }) => queued.id === id && queued.owner === owner,
    );
    const waitedMs = performance.now() - (waiters[index]?.since ?? Infinity);
    return waitedMs >= WORTH_TELLING_MS ? index + 1 : undefined;
  }

  /** For a server that is stopping: its senders' batches must not wait for turns. */
  dismissSenders(refusal: Error): void {
    const slots = [...this.inOrder().map(({ slot }) => slot), ...this.holders];
    for (const slot of slots) if (slot.queued.kind === 'sender') slot.close(refusal);
  }

  join(slot: Slot): void {
    const { userKey } = slot.queued;
    const since = performance.now();
    const due = since + Math.min(slot.servedMs, LONGEST_HANDICAP_MS);
    const line = this.lines.get(userKey) ?? [];
    line.splice(line.findLastIndex((other) => other.due <= due) + 1, 0, { slot, since, due });
    this.lines.set(userKey, line);
    this.serve();
  }

  leave(slot: Slot): void {
    if (this.holders.delete(slot)) this.serve();
    else this.takeOut(slot);
  }

  isWanted(slot: Slot): boolean {
    return this.next([...this.holders].filter((holder) => holder !== slot)) !== undefined;
  }

  private serve(): void {
    for (let slot; (slot = this.next([...this.holders]));) {
      const { userKey } = slot.queued;
      this.takeOut(slot);
      const line = this.lines.get(userKey);
      this.lines.delete(userKey);
      if (line) this.lines.set(userKey, line);
      this.holders.add(slot);
      slot.grant();
    }
  }

  private takeOut(slot: Slot): void {
    const { userKey } = slot.queued;
    const line = (this.lines.get(userKey) ?? []).filter((waiter) => waiter.slot !== slot);
    if (line.length > 0) this.lines.set(userKey, line);
    else this.lines.delete(userKey);
  }

  /** Who could run beside `holders`. The user who has the fewest of them goes first. */
  private next(holders: Slot[]): Slot | undefined {
    const { total, perUser, atomic, atomicPerUser } = this.capacity;
    if (holders.length >= total) return undefined;
    const hasAtomicRoom = holders.filter(isAtomic).length < atomic;
    let chosen: Slot | undefined;
    let fewest = perUser;
    for (const [userKey, line] of this.lines) {
      const own = holders.filter(({ queued }) => queued.userKey === userKey);
      if (own.length >= fewest) continue;
      const takesAtomic = hasAtomicRoom && own.filter(isAtomic).length < atomicPerUser;
      const first = line.find(({ slot }) => takesAtomic || !isAtomic(slot));
      if (!first) continue;
      chosen = first.slot;
      fewest = own.length;
    }
    return chosen;
  }
}

function isAtomic({ queued }: Slot): boolean {
  return queued.kind === 'atomic' || queued.kind === 'atomicUndo';
}
