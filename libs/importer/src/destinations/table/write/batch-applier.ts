import { updatesRows, type Problem } from '#protocol';
import type { Refusal } from '../../../database/dialect.js';
import type { Session } from '../../../database/session.js';
import type { Insertion } from '../../../database/sql/insertion-plan.js';
import { Savepoints, smallerRuns } from '../../../database/sql/savepoints.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import { customised } from '../../../validation/row-problems.js';
import type { BatchOutcome, Failure } from '../../batch-outcome.js';
import { sampleChanges } from '../../dry-run/sample-changes.js';
import type { Target } from '../target/target.js';
import { Decider } from './decider.js';
import { Decision, type Update } from './decision.js';
import { OptimisticInsert } from './optimistic-insert.js';
import { PackedRows, type ReadRows } from './packed-rows.js';
import { refusalProblem } from './refusal-problem.js';
import { RowCreator } from './row-creator.js';
import { RowUpdater } from './row-updater.js';

/** A batch's rows that passed their checks. */
export type Candidates = CheckedRow[] | OptimisticInsert;

/**
 * Applies rows as if one at a time, in as few statements as it can. A run is decided as a whole and
 * then tried. If the database objects, it is cut smaller and decided anew, until the row at fault
 * stands alone.
 */
export class BatchApplier {
  readonly creator: RowCreator;
  readonly decider: Decider;
  private readonly updater: RowUpdater | undefined;
  private readonly savepoints: Savepoints;

  constructor(private readonly target: Target) {
    this.creator = new RowCreator(target);
    this.updater =
      target.key && updatesRows(target.mode) ? new RowUpdater(target, target.key) : undefined;
    this.decider = new Decider(target, this.updater);
    this.savepoints = new Savepoints(target.database.dialect);
  }

  /** Gives a place for the candidates among the rows that `read` gives. */
  gather(read: ReadRows): Candidates {
    if (!this.decider.isOptimistic) return [];
    const { checker } = this.target;
    const positions = checker.columns.map((_, index) => checker.fieldAt(index)?.position);
    return new OptimisticInsert(
      this.creator.plan(),
      new PackedRows(read, positions),
      this.decider.resolver,
    );
  }

  async applyBatch(session: Session, candidates: Candidates, outcome: BatchOutcome): Promise<void> {
    if (Array.isArray(candidates)) await this.apply(session, candidates, outcome);
    else if (this.decider.isOptimistic && candidates.isSound)
      await this.applyOptimistically(session, candidates, outcome);
    else await this.apply(session, candidates.rows.unpack(), outcome);
    this.decider.expectsDuplicates = outcome.failures.some(
      ({ problems }) => problems[0]?.code === 'duplicate',
    );
  }

  fail({ source, problems }: Failure, outcome: BatchOutcome): void {
    outcome.counts.failed++;
    outcome.failures.push({
      source,
      problems: problems.map((each) => customised(each, this.target.checker.fields, source)),
    });
  }

  private async applyOptimistically(
    session: Session,
    { plan, rows, failures, lastNumber }: OptimisticInsert,
    outcome: BatchOutcome,
  ): Promise<void> {
    const insertions = plan.finish();
    const refusal = await this.attempt(session, `up to ${lastNumber}`, insertions, [], outcome);
    if (refusal) return this.recover(session, rows.unpack(), refusal, outcome);
    for (const { created } of insertions) outcome.counts.created += created.count;
    for (const failure of failures) this.fail(failure, outcome);
  }

  private async apply(
    session: Session,
    rows: CheckedRow[],
    outcome: BatchOutcome,
    mayRetry = true,
  ): Promise<void> {
    const [first] = rows;
    if (!first) return;
    const decision = await this.decider.decide(session, rows);
    if (!(decision instanceof Decision)) {
      for (const run of decision.runs) await this.apply(session, run, outcome);
      return;
    }

    const name = `${first.source.number}+${rows.length}`;
    const insertions = this.creator.plan(decision.creations).finish();
    const refusal = await this.attempt(session, name, insertions, decision.updates, outcome);
    if (refusal) await this.recover(session, rows, refusal, outcome, mayRetry);
    else this.count(decision, outcome);
  }

  private async recover(
    session: Session,
    rows: CheckedRow[],
    refusal: Refusal,
    outcome: BatchOutcome,
    mayRetry = true,
  ): Promise<void> {
    // In a mode with a key, someone else may have just created the row. In another, it is time to look first.
    const isWorthAnotherLook = this.target.key
      ? rows.length === 1
      : !this.decider.expectsDuplicates;
    if (refusal.code === 'duplicate' && isWorthAnotherLook && mayRetry) {
      this.decider.expectsDuplicates = true;
      return this.apply(session, rows, outcome, false);
    }
    const [first] = rows;
    if (first && rows.length === 1)
      return this.fail({ source: first.source, problems: [this.problemFor(refusal)] }, outcome);
    for (const run of smallerRuns(rows)) await this.apply(session, run, outcome);
  }

  private async attempt(
    session: Session,
    name: string,
    insertions: readonly Insertion[],
    updates: readonly Update[],
    outcome: BatchOutcome,
  ): Promise<Refusal | undefined> {
    if (insertions.length + updates.length === 0) return undefined;
    return this.savepoints.run(session, this.target.table, name, async () => {
      await this.creator.insert(session, insertions, outcome);
      await this.updater?.update(session, updates, outcome);
    });
  }

  private count(decision: Decision, outcome: BatchOutcome): void {
    if (this.target.dryRun) sampleChanges(this.target, decision, outcome);
    outcome.counts.created += decision.creations.length;
    outcome.counts.updated += decision.updates.length;
    outcome.counts.unchanged += decision.unchanged;
    outcome.counts.skipped += decision.skipped;
    for (const { row, problems } of decision.failures)
      this.fail({ source: row.source, problems }, outcome);
  }

  private problemFor(refusal: Refusal): Problem {
    const { table, importer, checker } = this.target;
    const detail = refusal.detail.replaceAll(table.name, () => importer.table.name);
    return refusalProblem({ ...refusal, detail }, checker.fields);
  }
}
