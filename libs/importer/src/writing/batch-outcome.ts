import { noCounts, type Counts, type Problem, type SourceRow } from '#protocol';

export interface Failure {
  source: SourceRow;
  problems: Problem[];
}

/** What became of a batch's rows, gathered during one run of its transaction. */
export class BatchOutcome {
  readonly counts: Counts = noCounts();
  readonly failures: Failure[] = [];
  /** Why the batch can't be undone after all, if it can't. */
  noUndo: string | undefined;

  constructor(
    readonly importId: string,
    readonly sheet: number,
    rowsRead: number,
  ) {
    this.counts.read = rowsRead;
  }

  fail(source: SourceRow, problems: Problem[]): void {
    this.counts.failed++;
    this.failures.push({ source, problems });
  }
}
