import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Mutex, withTimeout } from 'async-mutex';
import type { Database as Connection } from 'better-sqlite3';
import type { QueryRunner } from 'typeorm';

const POLL_MS = 5;
/** Like SQLite's own busy timeout. It also frees a `checkBatch` that waits for its own import. */
const HOST_TIMEOUT_MS = 60_000;
/** `PRAGMA synchronous`. Below this, a power cut can lose a commit that was acknowledged. */
const FULL = 2;
const READ = /^\s*SELECT\b/i;

/**
 * Takes turns with the host on its one connection, where overlapping transactions would merge and
 * either's rollback would erase the other's work. A second connection would not do: SQLite blocks
 * the thread while it waits for a lock, so whoever holds that lock could never finish.
 */
export class SharedConnection {
  /** Lets the host go on reading during a transaction of minutes, whose rows it then sees early. */
  admitsReads = false;
  private readonly mutex = new Mutex();
  private readonly hostTurns = withTimeout(
    this.mutex,
    HOST_TIMEOUT_MS,
    new Error('The database is busy with an all-or-nothing import.'),
  );
  private isHeld = false;
  private hostCalls = 0;
  private readonly hostMethods: Pick<QueryRunner, 'query' | 'startTransaction'>;

  constructor(
    private readonly host: QueryRunner,
    private readonly connection: Connection,
  ) {
    const query = host.query.bind(host) as (...rest: unknown[]) => Promise<never>;
    const startTransaction = host.startTransaction.bind(host);
    this.hostMethods = { query, startTransaction };
    host.query = (text: string, ...rest: unknown[]) =>
      this.admitsReads && READ.test(text)
        ? query(text, ...rest)
        : this.asHost(() => query(text, ...rest));
    // It must wait before TypeORM marks the runner as being in a transaction.
    host.startTransaction = (level) => this.asHost(() => startTransaction(level));
  }

  hold<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.mutex.runExclusive(async () => {
      // SQLite blocks the thread. Without this pause no cancel is heard until the queue is empty.
      await nextTurn();
      while (this.hostCalls > 0 || this.connection.inTransaction) await sleep(POLL_MS);
      this.isHeld = true;
      try {
        return await work();
      } finally {
        this.isHeld = false;
      }
    });
  }

  /** Call it while holding the connection, and outside a transaction. */
  async durably<Result>(work: () => Promise<Result>): Promise<Result> {
    const level = Number(this.connection.pragma('synchronous', { simple: true }));
    if (level >= FULL) return work();
    this.connection.pragma(`synchronous = ${FULL}`);
    try {
      return await work();
    } finally {
      if (this.connection.open) this.connection.pragma(`synchronous = ${level}`);
    }
  }

  close(): void {
    Object.assign(this.host, this.hostMethods);
  }

  private async asHost<Result>(call: () => Promise<Result>): Promise<Result> {
    // Those who waited go on in turns of their own, as they came, so that they don't overlap either.
    if (this.isHeld) setImmediate(await this.hostTurns.acquire());
    this.hostCalls++;
    try {
      return await call();
    } finally {
      this.hostCalls--;
    }
  }
}
