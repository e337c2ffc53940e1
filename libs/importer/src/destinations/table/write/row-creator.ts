import { faultProblem } from '#values';
import type { Session } from '../../../database/session.js';
import { InsertStatement } from '../../../database/sql/insert-statement.js';
import { InsertionPlan, sizeOf, type Insertion } from '../../../database/sql/insertion-plan.js';
import { assertAffected } from '../../../database/sql/savepoints.js';
import { maxRowBytes } from '../../../database/statement-limits.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import type { BatchOutcome } from '../../batch-outcome.js';
import type { Target } from '../target/target.js';
import { CreationRecorder } from '../undo/creation-recorder.js';

/** Inserts rows in bulk. */
export class RowCreator {
  readonly recorder: CreationRecorder;
  private readonly statement: InsertStatement;
  private readonly maxStatementBytes: number;

  constructor(private readonly target: Target) {
    const { database, table, checker, importer } = target;
    this.recorder = new CreationRecorder(database.dialect, table, checker.columns, importer.scope);
    this.statement = new InsertStatement(database, table, checker.columns);
    this.maxStatementBytes = 2 * maxRowBytes(database.dialect);
  }

  /** Gives the row a problem if no statement could carry it. */
  checkSize(row: CheckedRow): void {
    if (sizeOf(row) * 3 <= this.maxStatementBytes) return;
    const text = this.statement.textOf([this.statement.tupleOf(row.values, [])]);
    if (Buffer.byteLength(text) > this.maxStatementBytes)
      row.problems.push(faultProblem('row_too_large'));
  }

  plan(rows: readonly CheckedRow[] = []): InsertionPlan {
    const plan = new InsertionPlan(this.target.database.dialect, this.statement, this.recorder);
    for (const row of rows) plan.add(row);
    return plan;
  }

  async insert(
    session: Session,
    insertions: readonly Insertion[],
    outcome: BatchOutcome,
  ): Promise<void> {
    for (const { statement, created } of insertions) {
      const written = await session.execute(statement.text, statement.parameters);
      await this.target.database.dialect.assertUnaltered(session, written);
      assertAffected(written.affectedRows, created.count);
      if (!this.target.dryRun) await this.recorder.record(session, created, written, outcome);
    }
  }
}
