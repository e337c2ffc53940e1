import { Inject, Injectable } from '@nestjs/common';
import { msg, type MessageKey } from '#messages';
import { sumCounts, type FileInfo, type ImportState, type Limits } from '#protocol';
import { ImportLimitReached, LIMITS, nameLimit } from '../../common/server-limits.js';
import type { Session } from '../../database/session.js';
import { ParkedStore } from '../../stores/parked-store.js';

/** What an import may take of the database. Each check throws, which rolls its batch back. */
@Injectable()
export class Quotas {
  constructor(
    private readonly parked: ParkedStore,
    @Inject(LIMITS) private readonly limits: Limits,
  ) {}

  checkFile({ size }: FileInfo): void {
    this.check('maxImportBytes', size, 'quota.fileBytes');
  }

  /** Gives the state with a batch's bytes added. Its rows must be counted there already. */
  received(state: ImportState, bytes: number): ImportState {
    const rows = state.sheets.reduce((sum, { read, parked }) => sum + (parked?.rows ?? read), 0);
    const receivedBytes = state.receivedBytes + bytes;
    this.check('maxImportRows', rows, 'quota.rows');
    this.check('maxImportBytes', receivedBytes, 'quota.rowBytes');
    return { ...state, receivedBytes };
  }

  checkFailures({ sheets }: ImportState): void {
    this.check('maxStoredFailures', sumCounts(sheets).failed, 'quota.failures');
  }

  /** Counts what each of the user's open background imports has received, applied or not. */
  async checkParked(session: Session, userKey: string, state: ImportState): Promise<void> {
    const others = await this.parked.bytesOfOthers(session, userKey, state.id);
    this.check('maxParkedBytes', others + state.receivedBytes, 'quota.parkedBytes');
  }

  private check(
    name: keyof Limits,
    amount: number,
    key: Extract<MessageKey, `quota.${string}`>,
  ): void {
    const limit = this.limits[name];
    if (amount <= limit) return;
    throw new ImportLimitReached(msg(key, { limit, name: nameLimit(name) }));
  }
}
