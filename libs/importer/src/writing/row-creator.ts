import { faultProblem } from '#values';
import type { Session } from '../database/session.js';
import { inStatements, maxRowBytes } from '../database/statement-limits.js';
import { CreationRecorder } from '../undo/creation-recorder.js';
import type { CheckedRow } from '../validation/checked-row.js';
import { assertAffected } from './attempts.js';
import type { BatchOutcome } from './batch-outcome.js';
import type { Insertion } from './decision.js';
import { InsertStatement } from './insert-statement.js';
import type { Target } from './target.js';

/** Allows for a value's quotes and comma, or for the word DEFAULT. */
const CHARACTERS_AROUND_VALUE = 4;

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
    const bytes = Buffer.byteLength(this.statement.fill([row]).text);
    if (bytes > this.maxStatementBytes) row.problems.push(faultProblem('row_too_large'));
  }

  /** Needs no connection, so it can be done while the database is busy with another batch. */
  plan(rows: readonly CheckedRow[]): Insertion[] {
    const { dialect } = this.target.database;
    const runs = inStatements(dialect, rows, {
      maxItems: dialect.rowsPerInsert(this.target.checker.columns.length),
      sizeOf,
      // Mixing given and generated ids in a statement would give other ids than row by row.
      kindOf: (row) => this.recorder.getsGeneratedId(row),
    });
    return Array.from(runs, (run) => ({ rows: run, statement: this.statement.fill(run) }));
  }

  async insert(
    session: Session,
    { rows, statement }: Insertion,
    outcome: BatchOutcome,
  ): Promise<void> {
    const written = await session.execute(statement.text, statement.parameters);
    await this.target.database.dialect.assertUnaltered(session, written);
    assertAffected(written.affectedRows, rows.length);
    if (!this.target.rehearsal) await this.recorder.record(session, rows, written, outcome);
  }
}

function sizeOf({ values }: CheckedRow): number {
  let size = 0;
  for (const value of values) size += (value?.length ?? 0) + CHARACTERS_AROUND_VALUE;
  return size;
}
