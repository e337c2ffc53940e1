import { Inject, Injectable } from '@nestjs/common';
import type { Limits } from '#protocol';
import { LIMITS } from '../../common/server-limits.js';
import { Database } from '../../database/database.js';
import { capacityOf, type Capacity } from './capacity.js';
import { Seat, type Entrant, type Queue } from './slot.js';

interface Waiter {
  seat: Seat;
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
export class Turns implements Queue {
  private readonly capacity: Capacity;
  private readonly holders = new Set<Seat>();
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

  seat(entrant: Entrant): Seat {
    return new Seat(entrant, this);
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
      ({ seat: { entrant } }) => entrant.id === id && entrant.owner === owner,
    );
    const waitedMs = performance.now() - (waiters[index]?.since ?? Infinity);
    return waitedMs >= WORTH_TELLING_MS ? index + 1 : undefined;
  }

  /** For a server that is stopping: its senders' batches must not wait for turns. */
  dismissSenders(refusal: Error): void {
    const seats = [...this.inOrder().map(({ seat }) => seat), ...this.holders];
    for (const seat of seats) if (seat.entrant.kind === 'sender') seat.close(refusal);
  }

  join(seat: Seat): void {
    const { userKey } = seat.entrant;
    const since = performance.now();
    const due = since + Math.min(seat.servedMs, LONGEST_HANDICAP_MS);
    const line = this.lines.get(userKey) ?? [];
    line.splice(line.findLastIndex((other) => other.due <= due) + 1, 0, { seat, since, due });
    this.lines.set(userKey, line);
    this.serve();
  }

  leave(seat: Seat): void {
    if (this.holders.delete(seat)) this.serve();
    else this.takeOut(seat);
  }

  isWanted(seat: Seat): boolean {
    return this.next([...this.holders].filter((holder) => holder !== seat)) !== undefined;
  }

  private serve(): void {
    for (let seat; (seat = this.next([...this.holders]));) {
      const { userKey } = seat.entrant;
      this.takeOut(seat);
      const line = this.lines.get(userKey);
      this.lines.delete(userKey);
      if (line) this.lines.set(userKey, line);
      this.holders.add(seat);
      seat.grant();
    }
  }

  private takeOut(seat: Seat): void {
    const { userKey } = seat.entrant;
    const line = (this.lines.get(userKey) ?? []).filter((waiter) => waiter.seat !== seat);
    if (line.length > 0) this.lines.set(userKey, line);
    else this.lines.delete(userKey);
  }

  /** Who could run beside `holders`. The user who has the fewest of them goes first. */
  private next(holders: Seat[]): Seat | undefined {
    const { total, perUser, atomic, atomicPerUser } = this.capacity;
    if (holders.length >= total) return undefined;
    const hasAtomicRoom = holders.filter(isAtomic).length < atomic;
    let chosen: Seat | undefined;
    let fewest = perUser;
    for (const [userKey, line] of this.lines) {
      const own = holders.filter(({ entrant }) => entrant.userKey === userKey);
      if (own.length >= fewest) continue;
      const takesAtomic = hasAtomicRoom && own.filter(isAtomic).length < atomicPerUser;
      const first = line.find(({ seat }) => takesAtomic || !isAtomic(seat));
      if (!first) continue;
      chosen = first.seat;
      fewest = own.length;
    }
    return chosen;
  }
}

function isAtomic({ entrant }: Seat): boolean {
  return entrant.kind === 'atomic';
}
