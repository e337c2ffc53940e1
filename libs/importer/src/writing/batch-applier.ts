import { updatesRows, type Problem } from '#protocol';
import type { Refusal } from '../database/dialect.js';
import type { Session } from '../database/session.js';
import { sampleChanges } from '../dry-run/sample-changes.js';
import type { CheckedRow } from '../validation/checked-row.js';
import { customised } from '../validation/row-problems.js';
import { Attempts, smallerRuns } from './attempts.js';
import type { BatchOutcome } from './batch-outcome.js';
import { Decider } from './decider.js';
import { Decision } from './decision.js';
import { refusalProblem } from './refusal-problem.js';
import { RowCreator } from './row-creator.js';
import { RowUpdater } from './row-updater.js';
import type { Target } from './target.js';

/**
 * Applies rows as if one at a time, in as few statements as it can. A run is decided as a whole and
 * then tried. If the database objects, it is cut smaller and decided anew, until the row at fault
 * stands alone.
 */
export class BatchApplier {
  readonly creator: RowCreator;
  readonly decider: Decider;
  private readonly updater: RowUpdater | undefined;
  private readonly attempts: Attempts;

  constructor(private readonly target: Target) {
    this.creator = new RowCreator(target);
    this.updater =
      target.key && updatesRows(target.mode) ? new RowUpdater(target, target.key) : undefined;
    this.decider = new Decider(target, this.updater);
    this.attempts = new Attempts(target.database.dialect);
  }

  /** Does what needs no connection, while the database is busy with another batch. */
  anticipate(rows: readonly CheckedRow[]): Decision | undefined {
    const decision = this.decider.decideBlindly(rows);
    if (decision) decision.insertions = this.creator.plan(decision.creations);
    return decision;
  }

  async applyBatch(
    session: Session,
    rows: CheckedRow[],
    outcome: BatchOutcome,
    anticipated?: Decision,
  ): Promise<void> {
    await this.apply(
      session,
      rows,
      outcome,
      this.decider.expectsDuplicates ? undefined : anticipated,
    );
    this.decider.expectsDuplicates = outcome.failures.some(
      ({ problems }) => problems[0]?.code === 'duplicate',
    );
  }

  fail(row: CheckedRow, problems: Problem[], outcome: BatchOutcome): void {
    const { source } = row;
    outcome.counts.failed++;
    outcome.failures.push({
      source,
      problems: problems.map((each) => customised(each, this.target.checker.fields, source)),
    });
  }

  private async apply(
    session: Session,
    rows: CheckedRow[],
    outcome: BatchOutcome,
    anticipated?: Decision,
    mayRetry = true,
  ): Promise<void> {
    const [first] = rows;
    if (!first) return;
    const decision = anticipated ?? (await this.decider.decide(session, rows));
    if (!(decision instanceof Decision)) {
      for (const run of decision.runs) await this.apply(session, run, outcome);
      return;
    }

    const refusal = await this.attempt(
      session,
      `${first.source.number}+${rows.length}`,
      decision,
      outcome,
    );
    if (!refusal) return this.count(decision, outcome);

    // In a mode with a key, someone else may have just created the row. In another, it is time to look first.
    const isWorthAnotherLook = this.target.key
      ? rows.length === 1
      : !this.decider.expectsDuplicates;
    if (refusal.code === 'duplicate' && isWorthAnotherLook && mayRetry) {
      this.decider.expectsDuplicates = true;
      return this.apply(session, rows, outcome, undefined, false);
    }
    if (rows.length === 1) return this.fail(first, [this.problemFor(refusal)], outcome);
    for (const run of smallerRuns(rows)) await this.apply(session, run, outcome);
  }

  private async attempt(
    session: Session,
    name: string,
    decision: Decision,
    outcome: BatchOutcome,
  ): Promise<Refusal | undefined> {
    const { creations, updates, insertions = this.creator.plan(creations) } = decision;
    if (creations.length + updates.length === 0) return undefined;
    return this.attempts.run(session, this.target.table, name, async () => {
      for (const insertion of insertions) await this.creator.insert(session, insertion, outcome);
      await this.updater?.update(session, updates, outcome);
    });
  }

  private count(decision: Decision, outcome: BatchOutcome): void {
    if (this.target.rehearsal) sampleChanges(this.target, decision, outcome);
    outcome.counts.created += decision.creations.length;
    outcome.counts.updated += decision.updates.length;
    outcome.counts.unchanged += decision.unchanged;
    outcome.counts.skipped += decision.skipped;
    for (const { row, problems } of decision.failures) this.fail(row, problems, outcome);
  }

  private problemFor(refusal: Refusal): Problem {
    const { table, importer, checker } = this.target;
    const detail = refusal.detail.replaceAll(table.name, () => importer.table.name);
    return refusalProblem({ ...refusal, detail }, checker.fields);
  }
}
