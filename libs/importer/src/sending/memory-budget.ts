import { Inject, Injectable } from '@nestjs/common';
import { msg } from '#messages';
import { KeyedError, type Limits } from '#protocol';
import { LIMITS, nameLimit, serverBusy } from '../common/server-limits.js';

type Release = () => void;

/** The share of the room that one user may fill. */
const USER_SHARE = 0.5;
/** Batches that only read ahead leave this much of that room for imports that have none here. */
const READ_AHEAD_SHARE = 0.5;

/** What this server keeps in memory for its senders. */
@Injectable()
export class MemoryBudget {
  private heldBytes = 0;
  private readonly bytesByUser = new Map<string, number>();
  private readonly importsByUser = new Map<string, number>();

  constructor(@Inject(LIMITS) private readonly limits: Limits) {}

  /** Refuses with `server_busy` while the room is full. The last to get in may overhang it. */
  holdBytes(userKey: string, bytes: number, isReadAhead = false): Release {
    const room = this.limits.maxHeldBytes * (isReadAhead ? READ_AHEAD_SHARE : 1);
    const own = this.bytesByUser.get(userKey) ?? 0;
    if (this.heldBytes >= room || own >= room * USER_SHARE) throw serverBusy();
    const add = (amount: number): void => {
      this.heldBytes += amount;
      addTo(this.bytesByUser, userKey, amount);
    };
    add(bytes);
    return () => add(-bytes);
  }

  holdImport(userKey: string): Release {
    const { maxOpenImports } = this.limits;
    if ((this.importsByUser.get(userKey) ?? 0) >= maxOpenImports) {
      throw new KeyedError(
        'too_many_imports',
        msg('limit.openImports', { maxOpenImports, value: nameLimit('maxOpenImports') }),
      );
    }
    addTo(this.importsByUser, userKey, 1);
    return () => addTo(this.importsByUser, userKey, -1);
  }
}

function addTo(totals: Map<string, number>, key: string, amount: number): void {
  const total = (totals.get(key) ?? 0) + amount;
  if (total === 0) totals.delete(key);
  else totals.set(key, total);
}
