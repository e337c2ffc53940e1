import { Injectable } from '@nestjs/common';
import { serverBusy } from '../common/server-limits.js';
import { Database } from '../database/database.js';
import { Turns } from '../imports/scheduler/import-scheduler.js';
import type { Entrant, Seat } from '../imports/scheduler/slot.js';
import { AccessStore } from '../stores/access-store.js';

/** Puts jobs in the same queue as live imports, under the user who started each. */
@Injectable()
export class JobSeats {
  constructor(
    private readonly database: Database,
    private readonly access: AccessStore,
    private readonly turns: Turns,
  ) {}

  async use(
    job: Omit<Entrant, 'userKey'>,
    signal: AbortSignal,
    work: (seat: Seat) => Promise<void>,
  ): Promise<void> {
    const { userKey } = await this.database.read((session) => this.access.get(session, job.id));
    signal.throwIfAborted();
    const seat = this.turns.seat({ ...job, userKey });
    const close = (): void => seat.close(serverBusy());
    signal.addEventListener('abort', close);
    try {
      await work(seat);
    } finally {
      signal.removeEventListener('abort', close);
      close();
    }
  }
}
