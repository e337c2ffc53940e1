import { noCounts, type Counts, type Problem, type SourceRow } from '#protocol';
import type { UndoRecord } from '../undo/undo-record.js';

export interface Failure {
  source: SourceRow;
  problems: Problem[];
}

/** What became of a batch's rows, gathered during one run of its transaction. */
export class BatchOutcome {
  readonly counts: Counts = noCounts();
  readonly failures: Failure[] = [];
  readonly undoRecords: UndoRecord[] = [];
  /** Why the batch can't be undone after all, if it can't. */
  noUndo: string | undefined;

  constructor(rowsRead: number) {
    this.counts.read = rowsRead;
  }

  fail(source: SourceRow, problems: Problem[]): void {
    this.counts.failed++;
    this.failures.push({ source, problems });
  }
}
