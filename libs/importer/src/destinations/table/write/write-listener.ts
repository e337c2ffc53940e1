import type { InsertedRows } from '../../../database/inserter.js';
import type { Refusal } from '../../../database/refusal.js';
import type { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import type { ColumnSchema } from '../../../database/table-schema.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import type { BatchOutcome } from '../../batch-outcome.js';
import type { Decision } from './decision.js';

/** The rows of one UPDATE that has just run. */
export interface UpdatedRows {
  /** By which they are found now. */
  key: readonly ColumnSchema[];
  columns: readonly ColumnSchema[];
  /** What may have changed along with them, such as a timestamp. */
  bystanders: readonly ColumnSchema[];
  /** Each row's key, columns and bystanders as they were. */
  before: Snapshot[][];
  /** The positions of the rows for which that is not exact. */
  inexact?: ReadonlySet<number>;
}

/** Follows a writer's work. What it writes in `afterInsert` or `afterUpdate` goes if those rows do. */
export interface WriteListener {
  /** Set if no row may be written without `beforeRun` and `afterRun`. */
  readonly seesEveryRun: boolean;

  /** Before a run of rows, whose relations have been resolved, is compared with the stored ones. */
  beforeRun?(session: Session, rows: readonly CheckedRow[]): Promise<void>;

  afterInsert?(session: Session, rows: InsertedRows, outcome: BatchOutcome): Promise<void>;

  afterUpdate?(session: Session, rows: UpdatedRows, outcome: BatchOutcome): Promise<void>;

  /** Before a person is told why the database refused a row. */
  reword?(refusal: Refusal): Refusal;

  /** Once a run has been written, and before it is counted. */
  afterRun?(decision: Decision, outcome: BatchOutcome): void;
}
