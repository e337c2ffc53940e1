import type { CheckedRow } from '../validation/checked-row.js';
import type { Failure } from './batch-outcome.js';
import { problemsOfNew } from './decision.js';
import type { InsertionPlan } from './insertion-plan.js';
import type { PackedRows } from './packed-rows.js';

/**
 * Rows that are to be created without a look at the database. Their statements are built while it
 * is busy with another batch, and the rows themselves are needed only if it objects.
 */
export class BlindBatch {
  readonly failures: Failure[] = [];
  /** Tells it from the sheet's other batches. */
  lastNumber = 0;

  constructor(
    readonly plan: InsertionPlan,
    readonly rows: PackedRows,
  ) {}

  push(row: CheckedRow): void {
    const problems = problemsOfNew(row);
    if (problems) this.failures.push({ source: row.source, problems });
    else this.plan.add(row);
    this.rows.add(row);
    this.lastNumber = row.source.number;
  }
}
