import { Injectable } from '@nestjs/common';
import { serverBusy } from '../common/server-limits.js';
import { Database } from '../database/database.js';
import { ImportScheduler } from '../imports/scheduler/import-scheduler.js';
import type { QueuedImport, Slot } from '../imports/scheduler/slot.js';
import { AccessStore } from '../stores/access-store.js';

/** Puts jobs in the same queue as live imports, under the user who started each. */
@Injectable()
export class JobSlots {
  constructor(
    private readonly database: Database,
    private readonly access: AccessStore,
    private readonly scheduler: ImportScheduler,
  ) {}

  async use(
    job: Omit<QueuedImport, 'userKey'>,
    signal: AbortSignal,
    work: (slot: Slot) => Promise<void>,
  ): Promise<void> {
    const { userKey } = await this.database.read((session) => this.access.get(session, job.id));
    signal.throwIfAborted();
    const slot = this.scheduler.slot({ ...job, userKey });
    const close = (): void => slot.close(serverBusy());
    signal.addEventListener('abort', close);
    try {
      await work(slot);
    } finally {
      signal.removeEventListener('abort', close);
      close();
    }
  }
}
