import { updatesRows, withRemarks } from '#protocol';
import { positionOf } from '#values';
import type { Inserter, PendingInsert, WritePath } from '../../../database/inserter.js';
import type { Savepoints } from '../../../database/operations.js';
import { type Refusal, smallerRuns } from '../../../database/refusal.js';
import type { Session } from '../../../database/session.js';
import type { Failure } from '../../../stores/failure-store.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import { customised } from '../../../validation/row-problems.js';
import type { BatchOutcome } from '../../batch-outcome.js';
import type { ReadRows } from '../../destination.js';
import { givenKeyOf, type Target } from '../target/target.js';
import { Decider } from './decider.js';
import { Decision, type Update } from './decision.js';
import { EntitySaver, type Write } from './entity-saver.js';
import { OptimisticInsert } from './optimistic-insert.js';
import { PackedRows } from './packed-rows.js';
import { refusalProblem } from './refusal-problem.js';
import { assertRowsAtFault } from './row-faults.js';
import { RowUpdater } from './row-updater.js';
import type { WriteListener } from './write-listener.js';

/** A batch's rows that passed their checks. */
export type Candidates = CheckedRow[] | OptimisticInsert;

/** One try at a run of rows. */
interface Run {
  rows: CheckedRow[];
  path: WritePath;
  /** Set once a duplicate has had the run decided a second time. */
  isRetry?: boolean;
}

/** A refused run leaves the fast path once it is this short. The reference path costs ten times as much. */
const LONGEST_REFERENCE_RUN = 32;

/**
 * Applies rows as if one at a time, in as few statements as it can. A run is decided as a whole and
 * then tried. If the database objects, it is cut smaller and decided anew, until the row at fault
 * stands alone. Only the reference path ever fails a row for the database.
 */
export class BatchApplier {
  readonly inserter: Inserter;
  readonly decider: Decider;
  private readonly updater: RowUpdater | undefined;
  private readonly saver: EntitySaver | undefined;
  private readonly savepoints: Savepoints;

  constructor(
    private readonly target: Target,
    private readonly listener: WriteListener,
  ) {
    const { database, table, checker, key, mode, importer } = target;
    this.inserter = database.inserterFor({
      table,
      columns: checker.columns,
      givenKey: givenKeyOf(target),
    });
    this.updater = key && updatesRows(mode) ? new RowUpdater(target, key, listener) : undefined;
    this.decider = new Decider(target, this.updater, listener);
    this.saver = importer.listeners && new EntitySaver(target, importer.listeners, this.updater);
    this.savepoints = database.createSavepoints();
  }

  /** Gives a place for the candidates among the rows that `read` gives. */
  gather(read: ReadRows): Candidates {
    if (!this.isOptimistic) return [];
    const { checker } = this.target;
    const positions = checker.columns.map((_, index) => positionOf(checker.fieldAt(index)?.source));
    return new OptimisticInsert(
      this.inserter.begin('fast'),
      new PackedRows(read, positions),
      this.decider.resolver,
    );
  }

  async applyBatch(session: Session, candidates: Candidates, outcome: BatchOutcome): Promise<void> {
    if (!Array.isArray(candidates) && this.isOptimistic && candidates.isSound) {
      await this.applyOptimistically(session, candidates, outcome);
    } else {
      const { path } = this;
      const all = Array.isArray(candidates) ? candidates : candidates.rows.unpack();
      const runs = path === 'fast' ? [all] : all.map((row) => [row]);
      for (const rows of runs) await this.apply(session, { rows, path }, outcome);
    }
    assertRowsAtFault(outcome);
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

  /** An entity's listeners must see each row's effect before the next. */
  private get path(): WritePath {
    return this.saver ? 'reference' : this.target.path;
  }

  private get isOptimistic(): boolean {
    return this.path === 'fast' && !this.listener.seesEveryRun && this.decider.needsNoLookUp;
  }

  private async applyOptimistically(
    session: Session,
    { insert, rows, failures, lastNumber }: OptimisticInsert,
    outcome: BatchOutcome,
  ): Promise<void> {
    const write = (): Promise<unknown> => this.write(session, insert, [], outcome);
    const refusal = insert.count > 0 && (await this.attempt(session, `up to ${lastNumber}`, write));
    if (refusal)
      return this.recover(session, { rows: rows.unpack(), path: 'fast' }, refusal, outcome);
    outcome.counts.created += insert.count;
    for (const failure of failures) this.fail(failure, outcome);
  }

  private async apply(session: Session, run: Run, outcome: BatchOutcome): Promise<void> {
    const { rows, path } = run;
    const [first] = rows;
    if (!first) return;
    const decision = await this.decider.decide(session, rows);
    if (!(decision instanceof Decision)) {
      for (const part of decision.runs) await this.apply(session, { rows: part, path }, outcome);
      return;
    }

    const write: Write = (creations, updates) => {
      const insert = this.inserter.begin(path);
      for (const values of creations) insert.add(values);
      return this.write(session, insert, updates, outcome);
    };
    const { creations, updates } = decision;
    const work = (): Promise<unknown> =>
      this.saver?.save(session, decision, write) ??
      write(
        creations.map(({ values }) => values),
        updates,
      );
    const name = `${first.source.number}+${rows.length}`;
    const refusal =
      creations.length + updates.length > 0 && (await this.attempt(session, name, work));
    if (refusal) await this.recover(session, run, refusal, outcome);
    else this.count(decision, outcome);
  }

  private async recover(
    session: Session,
    run: Run,
    refusal: Refusal,
    outcome: BatchOutcome,
  ): Promise<void> {
    const { rows, path, isRetry } = run;
    // In a mode with a key, someone else may have just created the row. In another, it is time to look first.
    const isWorthAnotherLook = this.target.key
      ? rows.length === 1
      : !this.decider.expectsDuplicates;
    if (refusal.code === 'duplicate' && isWorthAnotherLook && !isRetry) {
      this.decider.expectsDuplicates = true;
      return this.apply(session, { ...run, isRetry: true }, outcome);
    }

    const [first] = rows;
    if (first && rows.length === 1 && path === 'reference')
      return this.failRefused(first, refusal, outcome);
    for (const part of smallerRuns(rows))
      await this.apply(session, await this.nextRun(part, path), outcome);
  }

  private async nextRun(rows: CheckedRow[], path: WritePath): Promise<Run> {
    if (path === 'reference' || rows.length > LONGEST_REFERENCE_RUN) return { rows, path };
    const validated = await Promise.all(rows.map((row) => this.target.checker.validateInFull(row)));
    return { rows: validated, path: 'reference' };
  }

  private attempt(
    session: Session,
    name: string,
    work: () => Promise<unknown>,
  ): Promise<Refusal | undefined> {
    return this.savepoints.attempt(session, this.target.table, name, work);
  }

  private async write(
    session: Session,
    insert: PendingInsert,
    updates: readonly Update[],
    outcome: BatchOutcome,
  ): Promise<string | undefined> {
    let generatedId: string | undefined;
    await insert.run(session, (rows) => {
      generatedId = rows.generatedId;
      return this.listener.afterInsert?.(session, rows, outcome);
    });
    await this.updater?.update(session, updates, outcome);
    return generatedId;
  }

  private count(decision: Decision, outcome: BatchOutcome): void {
    this.listener.afterRun?.(decision, outcome);
    outcome.counts.created += decision.creations.length;
    outcome.counts.updated += decision.updates.length;
    outcome.counts.unchanged += decision.unchanged;
    outcome.counts.skipped += decision.skipped;
    outcome.remarks = withRemarks(outcome.remarks, decision.remarks);
    for (const { row, problems } of decision.failures)
      this.fail({ source: row.source, problems }, outcome);
  }

  private failRefused({ source }: CheckedRow, refusal: Refusal, outcome: BatchOutcome): void {
    if (refusal.unclassified) outcome.unclassified.push(refusal.unclassified);
    const worded = this.listener.reword?.(refusal) ?? refusal;
    this.fail({ source, problems: [refusalProblem(worded, this.target.checker.fields)] }, outcome);
  }
}
