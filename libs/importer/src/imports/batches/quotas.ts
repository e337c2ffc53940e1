import { Inject, Injectable } from '@nestjs/common';
import { sumCounts, type FileInfo, type ImportState, type Limits } from '#protocol';
import { ImportLimitReached, LIMITS, nameLimit } from '../../common/server-limits.js';
import type { Session } from '../../database/session.js';
import { ParkedStore } from '../../stores/parked-store.js';

const TO_GO_ON = 'Resume it once that is raised, or cancel it.';

/** What an import may take of the database. Each check throws, which rolls its batch back. */
@Injectable()
export class Quotas {
  constructor(
    private readonly parked: ParkedStore,
    @Inject(LIMITS) private readonly limits: Limits,
  ) {}

  checkFile({ size }: FileInfo): void {
    this.check('maxImportBytes', size, 'The file has more bytes', 'Split it, or raise that.');
  }

  /** Gives the state with a batch's bytes added. Its rows must be counted there already. */
  received(state: ImportState, bytes: number): ImportState {
    const rows = state.sheets.reduce((sum, { read, parked }) => sum + (parked?.rows ?? read), 0);
    const receivedBytes = state.receivedBytes + bytes;
    this.check('maxImportRows', rows, 'The import has more rows');
    this.check('maxImportBytes', receivedBytes, "The import's rows take more bytes");
    return { ...state, receivedBytes };
  }

  checkFailures({ sheets }: ImportState): void {
    this.check('maxStoredFailures', sumCounts(sheets).failed, 'The import has more failed rows');
  }

  /** Counts what each of the user's open background imports has received, applied or not. */
  async checkParked(session: Session, userKey: string, state: ImportState): Promise<void> {
    const others = await this.parked.bytesOfOthers(session, userKey, state.id);
    this.check(
      'maxParkedBytes',
      others + state.receivedBytes,
      'Your background imports take more bytes',
      'Resume it once the others have ended or that is raised, or cancel it.',
    );
  }

  private check(name: keyof Limits, amount: number, subject: string, advice = TO_GO_ON): void {
    const limit = this.limits[name];
    if (amount <= limit) return;
    throw new ImportLimitReached(
      `${subject} than this server's limit of ${limit.toLocaleString('en-US')} (${nameLimit(name)}). ${advice}`,
    );
  }
}
