import type { Database } from '#importer';
import { TIMEOUT_MS, type Message } from './endpoint.js';

export interface Delivery extends Message {
  attempts: number;
}

const MOST_WAITING = 10_000;
/** Clears away the messages for a URL that no server posts to any more. */
const LONGEST_WAIT_MS = 7 * 24 * 60 * 60 * 1000;
/** A claimed message falls due again after this, in case its server died while posting it. */
const CLAIM_MS = 2 * TIMEOUT_MS;

/** The messages that are still to be delivered. Servers with the same URL share the work. */
export class Outbox {
  constructor(
    private readonly database: Database,
    private readonly endpoint: string,
  ) {}

  /** Resolves with the number of old messages that had to go. */
  add({ id, payload }: Message): Promise<number> {
    const now = Date.now();
    return this.database.transaction(async (session) => {
      // REPLACE, because an earlier try may have committed without our hearing of it.
      await session.execute(
        `REPLACE INTO rowgate_outbox (id, endpoint, payload, attempts, created_at, due_at)
         VALUES (?, ?, ?, 0, ?, ?)`,
        [id, this.endpoint, payload, now, now],
      );
      const [surplus] = await session.select<{ created_at: number | string }>(
        `SELECT created_at FROM rowgate_outbox ORDER BY created_at DESC LIMIT 1 OFFSET ${MOST_WAITING}`,
      );
      const { affectedRows } = await session.execute(
        'DELETE FROM rowgate_outbox WHERE created_at <= ?',
        [Math.max(now - LONGEST_WAIT_MS, Number(surplus?.created_at ?? 0))],
      );
      return affectedRows;
    });
  }

  /** Takes due messages for one attempt each, so that no other server posts them meanwhile. */
  async claim(most: number): Promise<Delivery[]> {
    // New messages go first: a command's private server may have time for one round only.
    const due = await this.database.read((session) =>
      session.select<Delivery>(
        `SELECT id, payload, attempts FROM rowgate_outbox WHERE endpoint = ? AND due_at <= ?
         ORDER BY attempts, created_at LIMIT ${most}`,
        [this.endpoint, Date.now()],
      ),
    );
    const claimed: Delivery[] = [];
    for (const delivery of due) {
      const attempts = delivery.attempts + 1;
      const isOurs = await this.change(
        'UPDATE rowgate_outbox SET attempts = ?, due_at = ? WHERE id = ? AND attempts = ?',
        [attempts, Date.now() + CLAIM_MS, delivery.id, attempts - 1],
      );
      if (isOurs) claimed.push({ ...delivery, attempts });
    }
    return claimed;
  }

  async postpone({ id, attempts }: Delivery, pauseMs: number): Promise<void> {
    await this.change('UPDATE rowgate_outbox SET due_at = ? WHERE id = ? AND attempts = ?', [
      Date.now() + pauseMs,
      id,
      attempts,
    ]);
  }

  async remove({ id }: Message): Promise<void> {
    await this.change('DELETE FROM rowgate_outbox WHERE id = ?', [id]);
  }

  private async change(statement: string, parameters: unknown[]): Promise<boolean> {
    const { affectedRows } = await this.database.transaction((session) =>
      session.execute(statement, parameters),
    );
    return affectedRows > 0;
  }
}
