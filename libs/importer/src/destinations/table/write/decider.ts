import { type Problem, remarkOn } from '#protocol';
import type { Finding, Reading } from '../../../database/operations.js';
import type { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import { needsMeasuring, pageBreaks } from '../../../database/statement-limits.js';
import { namesOf } from '../../../database/table-schema.js';
import { ownRows } from '../../../importers/scope.js';
import { type CheckedRow, isInvalid, problemsOfInvalid } from '../../../validation/checked-row.js';
import { RelationResolver } from '../relations/relation-resolver.js';
import type { Target } from '../target/target.js';
import { keyOf, writtenKey, type WrittenKey } from '../target/written-key.js';
import { Decision, problemsOfNew, type Split, splitAt } from './decision.js';
import { refusalProblem } from './refusal-problem.js';
import type { RowUpdater } from './row-updater.js';
import { UpdateOrder } from './update-order.js';
import type { WriteListener } from './write-listener.js';

/** What a look-up of one key has found for each row, and which of those keys are about to be created. */
interface Screen {
  key: WrittenKey;
  findings: (Finding | undefined)[];
  created: Set<string | null>;
}

/** Decides what each of a run of rows would do if they were applied one at a time. It writes nothing. */
export class Decider {
  readonly resolver: RelationResolver;
  /** Looking for duplicates first costs about a quarter more, so it is done only while there are some. */
  expectsDuplicates = false;
  private readonly uniqueKeys: WrittenKey[];
  /** Those whose index would miss a duplicate that is spelt otherwise, and which are therefore always looked up. */
  private readonly respeltKeys: WrittenKey[];
  private readonly order: UpdateOrder | undefined;

  constructor(
    private readonly target: Target,
    private readonly updater: RowUpdater | undefined,
    private readonly listener: WriteListener,
  ) {
    const { table, checker, database } = target;
    this.resolver = new RelationResolver(target);
    this.order = updater && new UpdateOrder(target, updater, this.resolver.selfColumns);
    const written = table.uniqueKeys.flatMap((key) => writtenKey(table, checker, key) ?? []);
    const matched = namesOf(target.key?.columns ?? []).join();
    this.respeltKeys = written.filter(
      ({ columns }) =>
        columns.some(({ showsMilliseconds }) => showsMilliseconds) &&
        namesOf(columns).join() !== matched,
    );
    // A trigger may make a key unique that isn't so in the file.
    this.uniqueKeys = table.hasTriggers || database.whyNoKeyedRows ? this.respeltKeys : written;
  }

  /** Whether rows can be decided without a look at the database, for now. */
  get needsNoLookUp(): boolean {
    return this.keysToScreen().length === 0 && this.resolver.expectsKnown;
  }

  async decide(session: Session, originals: CheckedRow[]): Promise<Decision | Split> {
    const { key: matchKey, table, database } = this.target;
    // What is decided for one row may be made untrue by the trigger of the row before.
    // So may an update that gives up a key.
    const isUnforeseeable =
      matchKey &&
      ((table.hasTriggers && database.triggersReachOwnTable) || this.respeltKeys.length > 0);
    if (isUnforeseeable && originals.length > 1) return { runs: originals.map((row) => [row]) };

    const { rows, cuts, dependencies } = await this.resolver.link(session, originals);
    if (cuts.size > 0) return splitAt(originals, cuts);
    await this.listener.beforeRun?.(session, rows);

    const breaks = await this.findPageBreaks(session, rows);
    if (breaks.length > 0) return splitAt(originals, new Set(breaks));

    const screens: Screen[] = [];
    for (const key of this.keysToScreen()) {
      const findings = await this.find(session, key, rows, { columns: this.updater?.columns });
      screens.push({ key, findings, created: new Set() });
    }
    const repeats = this.order?.separateRepeats(originals, screens[0]?.findings ?? []);
    if (repeats) return repeats;

    const decision = new Decision();
    rows.forEach((row, index) => this.decideRow(row, index, screens, decision));

    const created = new Set<CheckedRow | undefined>(
      dependencies.length > 0 ? decision.creations : [],
    );
    for (const [index, parent] of dependencies) {
      if (parent < index && !created.has(rows[parent])) cuts.add(index);
    }
    for (const index of (await this.order?.findCuts(session, rows, decision)) ?? [])
      cuts.add(index);
    const split = splitAt(originals, cuts);
    return split.runs.length > 1 ? split : decision;
  }

  private keysToScreen(): WrittenKey[] {
    if (this.target.key) return [this.target.key, ...this.respeltKeys];
    return this.expectsDuplicates ? this.uniqueKeys : this.respeltKeys;
  }

  /** A short row of the file may stand for a stored one of any size. */
  private async findPageBreaks(session: Session, rows: readonly CheckedRow[]): Promise<number[]> {
    const { key } = this.target;
    const measured = this.updater?.columns;
    if (!key || !measured || rows.length === 1 || !needsMeasuring(measured, rows.length)) return [];
    const findings = await this.find(session, key, rows, { measured });
    return pageBreaks(findings.map((finding) => finding?.bytes ?? 0));
  }

  private async find(
    session: Session,
    key: WrittenKey,
    rows: readonly CheckedRow[],
    reading: Reading,
  ): Promise<(Finding | undefined)[]> {
    const { database, table, importer } = this.target;
    const keys = rows.map((row) => keyOf(database, key, row.values));
    const search = {
      table,
      key: key.columns,
      // Another tenant's row is never a match. Creating one with its key is then refused by the database.
      among: key === this.target.key ? ownRows(importer) : undefined,
      ...reading,
      anySpelling:
        key === this.target.key || key.columns.some(({ showsMilliseconds }) => showsMilliseconds),
      lock: this.updater !== undefined,
    };
    const findings = await database.rows.find(
      session,
      search,
      keys.filter((each) => each !== undefined),
    );
    let next = 0;
    return keys.map((each) => each && findings[next++]);
  }

  private decideRow(row: CheckedRow, index: number, screens: Screen[], decision: Decision): void {
    const hits = screens.filter(({ findings, created }) => {
      const finding = findings[index];
      return (
        finding &&
        (finding.count > 0 || (finding.comparable !== null && created.has(finding.comparable)))
      );
    });
    const { key, mode } = this.target;
    const match = hits.find((hit) => hit.key === key);
    const clashes = hits.filter((hit) => hit !== match).map((hit) => hit.key);
    const [clash] = clashes;

    if (match && mode === 'skip') {
      decision.skipped++;
    } else if (isInvalid(row)) {
      // It was valid until a relation found no row for it.
      decision.fail(row, problemsOfInvalid(row, mode));
    } else if (match) {
      this.decideStored(row, match.findings[index]?.values ?? [], clashes, decision);
    } else if (clash && mode !== 'update') {
      decision.fail(
        row,
        row.problems.length > 0 ? row.problems : [this.problemWithKey('duplicate', clash)],
      );
    } else if (this.decideNew(row, decision)) {
      for (const { findings, created } of screens) created.add(findings[index]?.comparable ?? null);
    }
  }

  /** `taken` are the other keys under which some row, perhaps this very one, has the file's values. */
  private decideStored(
    row: CheckedRow,
    stored: Snapshot[],
    taken: WrittenKey[],
    decision: Decision,
  ): void {
    const { changed = [], problems = [] } = this.updater?.compare(row, stored) ?? {};
    const clash = taken.find(({ positions }) =>
      positions.some((position) => changed.includes(position)),
    );
    if (problems.length > 0) return decision.fail(row, problems);
    if (clash) return decision.fail(row, [this.problemWithKey('duplicate', clash)]);

    if (changed.length > 0) decision.updates.push({ row, stored, changed });
    else decision.unchanged++;
    const spellings = this.updater?.findOtherSpelling(row, stored);
    if (spellings) decision.remarks.push(remarkOn('other_spelling', row.source.number, spellings));
  }

  /** Says whether the row is to be created. */
  private decideNew(row: CheckedRow, decision: Decision): boolean {
    const { mode, key } = this.target;
    const problems =
      mode === 'update' && key ? [this.problemWithKey('not_found', key)] : problemsOfNew(row);
    if (problems) decision.fail(row, problems);
    else decision.creations.push(row);
    return !problems;
  }

  private problemWithKey(code: 'duplicate' | 'not_found', { columns }: WrittenKey): Problem {
    return refusalProblem(
      { code, columns: namesOf(columns), detail: '' },
      this.target.checker.fields,
    );
  }
}
