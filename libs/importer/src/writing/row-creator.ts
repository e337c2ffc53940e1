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

/** Rows that go in one INSERT. */
export interface Insertion {
  rows: CheckedRow[];
  statement: Sql;
}

/** Allows for a value's quotes and comma, or for the word DEFAULT. */
const CHARACTERS_AROUND_VALUE = 4;
const DROPPED: Refusal = { code: 'database_refused', columns: [], detail: 'a trigger left it out' };

/** Inserts rows in bulk, and looks closer only when the database objects. */
export class RowCreator {
  private readonly dialect: Dialect;
  private readonly statement: InsertStatement;
  private readonly maxRowBytes: number;
  /** Statements that took their transaction down, by first row and length. They aren't tried again. */
  private readonly fatalRefusals = new WeakMap<CheckedRow, Map<number, Refusal>>();

  constructor(
    database: Database,
    private readonly table: TableSchema,
    private readonly checker: RowChecker,
    private readonly recorder: CreationRecorder,
  ) {
    this.dialect = database.dialect;
    this.statement = new InsertStatement(database, table, checker.columns);
    this.maxRowBytes = 2 * maxRowBytes(this.dialect);
  }

  /** Gives the row a problem if no statement could carry it. */
  checkSize(row: CheckedRow): void {
    if (sizeOf(row) * 3 <= this.maxRowBytes) return;
    const bytes = Buffer.byteLength(this.statement.fill([row]).text);
    if (bytes > this.maxRowBytes) row.problems.push(faultProblem('row_too_large'));
  }

  /** Needs no connection, so it can be done while the database is busy with another batch. */
  plan(rows: readonly CheckedRow[]): Insertion[] {
    const runs = inStatements(this.dialect, rows, {
      maxItems: this.dialect.rowsPerInsert(this.table, this.checker.columns.length),
      sizeOf,
      // Mixing given and generated ids in a statement would give other ids than row by row.
      kindOf: (row) => this.recorder.getsGeneratedId(row),
    });
    return Array.from(runs, (run) => this.insertionOf(run));
  }

  /** Halves a refused statement until the rows at fault stand alone. File order is kept. */
  async insert(session: Session, insertion: Insertion, outcome: BatchOutcome): Promise<void> {
    const { rows } = insertion;
    const result = this.fatalRefusalOf(rows) ?? (await this.tryInsert(session, insertion));
    if ('affectedRows' in result) {
      outcome.counts.created += rows.length;
      await this.recorder.record(session, rows, result, outcome);
    } else if (rows.length === 1) {
      for (const row of rows) outcome.fail(row.source, [this.problemFor(result)]);
    } else {
      const half = Math.ceil(rows.length / 2);
      await this.insert(session, this.insertionOf(rows.slice(0, half)), outcome);
      await this.insert(session, this.insertionOf(rows.slice(half)), outcome);
    }
  }

  private insertionOf(rows: CheckedRow[]): Insertion {
    return { rows, statement: this.statement.fill(rows) };
  }

  private fatalRefusalOf(rows: CheckedRow[]): Refusal | undefined {
    return rows[0] && this.fatalRefusals.get(rows[0])?.get(rows.length);
  }

  private async tryInsert(
    session: Session,
    { rows, statement }: Insertion,
  ): Promise<Written | Refusal> {
    let refusal: Refusal | undefined = DROPPED;
    await session.execute('SAVEPOINT rowgate');
    try {
      const written = await session.execute(statement.text, statement.parameters);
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

  private async takeBack(session: Session, rows: CheckedRow[], refusal: Refusal): Promise<void> {
    try {
      await session.execute('ROLLBACK TO SAVEPOINT rowgate');
    } catch (error) {
      if (!this.dialect.endedTransaction(error)) throw error;
      // A trigger rolled everything back. Each new run knows more, so the runs come to an end.
      const [first] = rows;
      if (first) {
        const byLength = this.fatalRefusals.get(first) ?? new Map<number, Refusal>();
        this.fatalRefusals.set(first, byLength.set(rows.length, refusal));
      }
      throw new RestartTransaction();
    }
  }

  private problemFor(refusal: Refusal): Problem {
    return refusalProblem(refusal, this.checker.fields);
  }
}

function sizeOf({ values }: CheckedRow): number {
  let size = 0;
  for (const value of values) size += (value?.length ?? 0) + CHARACTERS_AROUND_VALUE;
  return size;
}
