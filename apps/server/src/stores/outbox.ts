import { OwnTable, type Big, type Database } from '#importer';

export interface WebhookMessage {
  /** The same in every attempt, so that a receiver can tell a repeat. */
  id: string;
  payload: string;
}

export interface Delivery extends WebhookMessage {
  attempts: number;
}

const MOST_WAITING = 10_000;
/** Clears away the messages for a URL that no server posts to any more. */
const LONGEST_WAIT_MS = 7 * 24 * 60 * 60 * 1000;
const OUTBOX = new OwnTable<Delivery & { endpoint: string; created_at: Big; due_at: Big }>(
  'rowgate_outbox',
);

/** The messages that are still to be delivered. Servers with the same URL share the work. */
export class Outbox {
  constructor(
    private readonly database: Database,
    private readonly endpoint: string,
  ) {}

  /** Resolves with the number of old messages that had to go. */
  add({ id, payload }: WebhookMessage): Promise<number> {
    const now = Date.now();
    return this.database.transaction(async (session) => {
      const message = {
        id,
        endpoint: this.endpoint,
        payload,
        attempts: 0,
        created_at: now,
        due_at: now,
      };
      // An earlier try may have committed without our hearing of it.
      await OUTBOX.upsert(session, message, 'id');
      const surplus = await OUTBOX.first(session, {
        select: ['created_at'],
        orderBy: { created_at: 'DESC' },
        offset: MOST_WAITING,
      });
      const newestToGo = Math.max(now - LONGEST_WAIT_MS, Number(surplus?.created_at ?? 0));
      return OUTBOX.delete(session, (bind) => `created_at <= ${bind(newestToGo)}`);
    });
  }

  /** Takes due messages for one attempt each, so that no other server posts them for `claimMs`. */
  async claim(most: number, claimMs: number): Promise<Delivery[]> {
    const due = await this.database.read((session) =>
      OUTBOX.select<Delivery>(session, {
        select: ['id', 'payload', 'attempts'],
        where: [{ endpoint: this.endpoint }, (bind) => `due_at <= ${bind(Date.now())}`],
        // New messages go first: a command's private server may have time for one round only.
        orderBy: { attempts: 'ASC', created_at: 'ASC' },
        limit: most,
      }),
    );
    const claimed: Delivery[] = [];
    for (const delivery of due) {
      const attempts = delivery.attempts + 1;
      const isOurs = await this.change(delivery, { attempts, due_at: Date.now() + claimMs });
      if (isOurs) claimed.push({ ...delivery, attempts });
    }
    return claimed;
  }

  async postpone(delivery: Delivery, pauseMs: number): Promise<void> {
    await this.change(delivery, { due_at: Date.now() + pauseMs });
  }

  async remove({ id }: WebhookMessage): Promise<void> {
    await this.database.transaction((session) => OUTBOX.delete(session, { id }));
  }

  /** Does nothing, and says so, if another server has claimed the message since. */
  private async change(
    { id, attempts }: Delivery,
    values: { attempts?: number; due_at: number },
  ): Promise<boolean> {
    const met = await this.database.transaction((session) =>
      OUTBOX.update(session, values, { id, attempts }),
    );
    return met > 0;
  }
}
