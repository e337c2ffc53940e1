import type { Limits } from '#protocol';
import type { Database } from '../../database/database.js';

export interface Capacity {
  total: number;
  perUser: number;
  /** All-or-nothing imports keep their turn to the end, so they must never have every one. */
  atomic: number;
  atomicPerUser: number;
}

/** The rest of the pool is for cancels, questions and the host, which must not wait for batches. */
const POOL_SHARE = 0.6;
const DRIVER_POOL_SIZE = 10;
/** One writes while the other is checked. More would only stand between a cancel and the connection. */
const SQLITE_IMPORTS = 2;
/** As many long transactions as the database layer runs. A fourth would wait there, unseen. */
const MOST_ATOMIC = 3;

export function capacityOf(limits: Limits, database: Database): Capacity {
  const room = database.hasOtherConnections ? roomInPool(database) : SQLITE_IMPORTS;
  const total = Math.min(limits.maxImports, room);
  const perUser = limits.maxImportsPerUser;
  return {
    total,
    perUser,
    atomic: Math.max(1, Math.min(MOST_ATOMIC, total - 1)),
    atomicPerUser: Math.max(1, perUser - 1),
  };
}

/** The size of pool in which that many imports can run. */
export function poolSizeFor(imports: number): number {
  return Math.max(DRIVER_POOL_SIZE, Math.ceil(imports / POOL_SHARE));
}

function roomInPool({ poolSize }: Database): number {
  return Math.max(1, Math.floor(poolSize * POOL_SHARE));
}
