import type { Problem } from '#protocol';
import type { Database } from '../database/database.js';
import { DatabaseError, RestartTransaction } from '../database/database-error.js';
import type { Dialect, Refusal } from '../database/dialect.js';
import type { Session, Sql, Written } from '../database/session.js';
import type { TableSchema } from '../database/table-schema.js';
import type { CreationRecorder } from '../undo/creation-recorder.js';
import type { CheckedRow, RowChecker } from '../validation/row-checker.js';
import { faultProblem } from '../validation/row-problems.js';
import type { BatchOutcome } from './batch-outcome.js';
import { InsertStatement } from './insert-statement.js';
import { refusalProblem } from './refusal-problem.js';
import { inStatements, maxRowBytes } from './statement-limits.js';

export interface PreparedRow extends CheckedRow {
  /** Its part of the INSERT. Missing if the row has problems. */
  tuple: Sql;
  /** Set once the row was in a statement that took the whole transaction down with it. */
  isSuspect?: boolean;
}

const NO_TUPLE: Sql = { text: '', parameters: [] };
const DROPPED: Refusal = { code: 'database_refused', columns: [], detail: 'a trigger left it out' };

/** Inserts rows in bulk, and looks closer only when the database objects. */
export class RowCreator {
  private readonly dialect: Dialect;
  private readonly statement: InsertStatement;
  private readonly maxTupleBytes: number;

  constructor(
    database: Database,
    private readonly table: TableSchema,
    private readonly checker: RowChecker,
    private readonly recorder: CreationRecorder,
  ) {
    this.dialect = database.dialect;
    this.statement = new InsertStatement(database, table.name, checker.columns);
    this.maxTupleBytes = 2 * maxRowBytes(this.dialect);
  }

  /** Does the work that needs no connection, so that it can overlap with the previous batch. */
  prepare({ source, values, problems }: CheckedRow): PreparedRow {
    const tuple = problems.length === 0 ? this.statement.fill(values) : NO_TUPLE;
    const isLong = tuple.text.length * 3 > this.maxTupleBytes;
    if (isLong && Buffer.byteLength(tuple.text) > this.maxTupleBytes) {
      problems.push(faultProblem('row_too_large'));
    }
    return { source, values, problems, tuple };
  }

  async create(
    session: Session,
    rows: readonly PreparedRow[],
    outcome: BatchOutcome,
  ): Promise<void> {
    const runs = inStatements(this.dialect, rows, {
      maxItems: this.dialect.rowsPerInsert(this.table, this.checker.columns.length),
      sizeOf: (row) => row.tuple.text.length,
      // Mixing given and generated ids in a statement would give other ids than row by row.
      kindOf: (row) => (row.isSuspect ? row : this.recorder.getsGeneratedId(row)),
    });
    for (const run of runs) await this.insertOrSplit(session, run, outcome);
  }

  /** Halves a refused statement until the rows at fault stand alone. File order is kept. */
  private async insertOrSplit(
    session: Session,
    rows: PreparedRow[],
    outcome: BatchOutcome,
  ): Promise<void> {
    const result = await this.tryInsert(session, rows);
    if ('affectedRows' in result) {
      outcome.counts.created += rows.length;
      await this.recorder.record(session, rows, result, outcome);
    } else if (rows.length === 1) {
      for (const row of rows) outcome.fail(row.source, [this.problemFor(result)]);
    } else {
      const half = Math.ceil(rows.length / 2);
      await this.insertOrSplit(session, rows.slice(0, half), outcome);
      await this.insertOrSplit(session, rows.slice(half), outcome);
    }
  }

  private async tryInsert(session: Session, rows: PreparedRow[]): Promise<Written | Refusal> {
    const { text, parameters } = this.statement.join(rows.map((row) => row.tuple));
    let refusal: Refusal | undefined = DROPPED;
    await session.execute('SAVEPOINT rowgate');
    try {
      const written = await session.execute(text, parameters);
      await this.dialect.assertUnaltered(session, written);
      if (written.affectedRows === rows.length) return written;
    } catch (error) {
      refusal =
        error instanceof DatabaseError ? this.dialect.explain(error, this.table) : undefined;
      if (!refusal) throw error;
    }
    await this.takeBack(session, rows, refusal);
    return refusal;
  }

  private async takeBack(session: Session, rows: PreparedRow[], refusal: Refusal): Promise<void> {
    try {
      await session.execute('ROLLBACK TO SAVEPOINT rowgate');
    } catch (error) {
      if (!this.dialect.endedTransaction(error)) throw error;
      // A trigger rolled everything back. Each new run knows more, so the runs come to an end.
      for (const row of rows) {
        if (rows.length === 1) row.problems.push(this.problemFor(refusal));
        row.isSuspect = true;
      }
      throw new RestartTransaction();
    }
  }

  private problemFor(refusal: Refusal): Problem {
    return refusalProblem(refusal, this.checker.fields);
  }
}
