/** Shorter batches spend their time committing; longer ones make progress and cancel sluggish. */
const TARGET_WORK_MS = 150;
const FIRST_BATCH_ROWS = 500;
/** With fewer, a slow disk's fixed cost per commit would shrink batches without end. */
const FEWEST_ROWS = 100;

/** Chooses how many rows the next batch gets, from how long the server took over earlier ones. */
export class BatchSizer {
  private wanted = FIRST_BATCH_ROWS;

  constructor(
    private readonly maxRows: number,
    private readonly fixedRows?: number,
  ) {}

  get rows(): number {
    return Math.min(this.maxRows, this.fixedRows ?? Math.round(this.wanted));
  }

  record(rows: number, workMs: number): void {
    const ideal = (rows * TARGET_WORK_MS) / Math.max(1, workMs);
    // Moving part of the way keeps one slow commit from halving the next batches.
    const next = this.wanted * 0.7 + Math.min(ideal, this.wanted * 4) * 0.3;
    this.wanted = Math.min(this.maxRows, Math.max(FEWEST_ROWS, next));
  }
}
