import type { Duplex } from 'node:stream';
import type { Connection } from 'mysql2';
import { DatabaseError, noAnswer } from '../../common/database-error.js';
import { Session } from '../session.js';

/** Resolves with whether the database has a connection of this id. */
export type IsKnown = (id: string | undefined) => Promise<boolean>;

const WATCH_MS = 4000;
/** One unanswered question may only mean that the machine was busy. */
const MOST_DOUBTS = 2;
/** The connections that have been used, with the database's id for each. */
const used = new WeakMap<Connection, { id: string; checkedAt: number }>();

export const IS_READ_ONLY = '@@read_only OR @@innodb_read_only';

/** For how long after a failover a connection may still read from the old primary. */
const CHECK_MS = 1000;

/** The driver's own `destroy` waits for the other end to say goodbye. */
export function hangUp(connection: Connection): void {
  connection.destroy();
  (connection as { stream?: Duplex }).stream?.destroy();
}

/**
 * A session that neither end can leave hanging. A statement may take as long as the database still
 * knows its connection. Between statements it pings, so that the database can tell it from a dead one.
 */
export class WatchedSession extends Session {
  private connection: Connection | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly waiting = new Set<(error: DatabaseError) => void>();
  private hasHeard = false;
  private doubts = 0;

  async open(isKnown: IsKnown): Promise<void> {
    const connection = (await this.runner.connect().catch((error: unknown) => {
      throw DatabaseError.from(error);
    })) as Connection;
    this.connection = connection;
    this.timer = setInterval(() => void this.watch(connection, isKnown), WATCH_MS).unref();
    if (used.has(connection)) return;
    // Behind a proxy, the id that the driver was given is not the database's.
    const [row] = await this.select<{ id: number | string }>(
      'SELECT CONNECTION_ID() AS id LIMIT 1',
    );
    used.set(connection, { id: String(row?.id), checkedAt: performance.now() });
  }

  /** Whether its connection is not new, and leads to a read-only server. A new one may lead elsewhere. */
  async isStale(): Promise<boolean> {
    const known = this.connection && used.get(this.connection);
    if (!known || performance.now() - known.checkedAt < CHECK_MS) return false;
    known.checkedAt = performance.now();
    return (await this.select(`SELECT 1 FROM DUAL WHERE ${IS_READ_ONLY} LIMIT 1`)).length > 0;
  }

  /** The display width of each column of a query's result, which only the driver is told. */
  async readWidths(query: string): Promise<number[]> {
    const connection = (await this.runner.connect()) as Connection;
    const [, fields] = await this.send(() => connection.promise().query(query));
    return fields.map(({ columnLength }) => columnLength ?? 0);
  }

  async release(): Promise<void> {
    clearInterval(this.timer);
    this.connection = undefined;
    await this.runner.release();
  }

  /** Keeps the connection out of the pool, where it could hand on an open transaction. */
  discard(): void {
    if (this.connection) hangUp(this.connection);
    for (const abandon of this.waiting) abandon(noAnswer());
  }

  protected override send<Result>(call: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void super
        .send(call)
        .finally(() => {
          this.waiting.delete(reject);
          this.hasHeard = true;
        })
        .then(resolve, reject);
    });
  }

  private async watch(connection: Connection, isKnown: IsKnown): Promise<void> {
    if (this.hasHeard) {
      this.hasHeard = false;
      this.doubts = 0;
    } else if (this.waiting.size === 0) {
      connection.ping(() => undefined);
    } else {
      this.doubts = (await isKnown(used.get(connection)?.id)) ? 0 : this.doubts + 1;
      if (this.doubts >= MOST_DOUBTS) this.discard();
    }
  }
}
