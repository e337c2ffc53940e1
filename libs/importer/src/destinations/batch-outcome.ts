import type { Message } from '#messages';
import { type Counts, noCounts, type Remark, type RowChange, type SheetState } from '#protocol';
import { DatabaseError } from '../common/database-error.js';
import type { Failure } from '../stores/failure-store.js';

/** What became of a batch's rows, gathered during one run of its transaction. */
export class BatchOutcome {
  readonly counts: Counts = noCounts();
  readonly failures: Failure[] = [];
  remarks: Remark[] = [];
  /** The errors for which rows have failed, though they may not be about rows. */
  readonly unclassified: DatabaseError[] = [];
  /** A dry run's sample. */
  readonly changes: RowChange[] = [];
  /** Why the batch can't be undone after all, if it can't. */
  noUndo: Message | undefined;

  constructor(
    readonly importId: string,
    readonly sheet: number,
    /** The sheet before this batch. */
    readonly earlier: Counts & Pick<SheetState, 'tableVersion'>,
  ) {}
}
