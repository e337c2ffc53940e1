import type { Problem } from '#protocol';
import type { Finding } from '../../../database/operations.js';
import type { Session } from '../../../database/session.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import type { Target } from '../target/target.js';
import { positionsOf } from '../target/written-key.js';
import type { Relation } from './relation.js';
import { relationsOf } from './relations-of.js';

export interface Links {
  /** Copies of the rows, with keys in place of names, or with a problem. */
  rows: CheckedRow[];
  /** Rows that can't be linked until those before them have been written. */
  cuts: Set<number>;
  /** Pairs of a row and an earlier one that it refers to by key, and that must be created for that. */
  dependencies: [row: number, parent: number][];
}

/** Resolves what rows refer to. */
export class RelationResolver {
  /** Changes whenever what was looked up is forgotten. */
  generation = 0;
  private readonly relations: Relation[];

  constructor(private readonly target: Target) {
    this.relations = relationsOf(target);
  }

  /** Whether the next rows are likely to refer only to what has been found already. */
  get expectsKnown(): boolean {
    return this.relations.every(({ remembers, knewAll }) => remembers && knewAll);
  }

  /** The columns by which rows of the table are referred to by its other rows. */
  get selfColumns(): string[] {
    const own = this.relations.filter(({ isSelf }) => isSelf);
    return own.flatMap(({ by, readColumns }) =>
      [...by.columns, ...readColumns].map(({ name }) => name),
    );
  }

  forget(): void {
    this.generation++;
    for (const relation of this.relations) relation.forget();
  }

  beginBatch(): void {
    for (const relation of this.relations) relation.beginBatch();
  }

  /** The row as `link` would give it, or nothing if that would take a look-up or fail it. */
  linkFromMemory(row: CheckedRow): CheckedRow | undefined {
    if (this.relations.length === 0) return row;
    const linked = { ...row, values: [...row.values] };
    for (const relation of this.relations) {
      const finding = relation.recall(row);
      if (finding === 'unknown') return undefined;
      if (finding === 'blank') continue;
      if (relation.check?.judgeStored(finding)) return undefined;
      this.putKey(linked, relation, finding);
    }
    return linked;
  }

  async link(session: Session, originals: CheckedRow[]): Promise<Links> {
    const rows =
      this.relations.length > 0
        ? originals.map((row) => ({ ...row, values: [...row.values], problems: [...row.problems] }))
        : originals;
    const links: Links = { rows, cuts: new Set(), dependencies: [] };
    for (const relation of this.relations) {
      const findings = await relation.find(session, originals);
      const ownFindings = relation.own ? await relation.find(session, originals, relation.own) : [];
      this.apply(relation, findings, ownFindings, links);
    }
    return links;
  }

  private apply(
    relation: Relation,
    findings: (Finding | undefined)[],
    ownFindings: (Finding | undefined)[],
    links: Links,
  ): void {
    const { gives, isSelf, isUnique, by, check } = relation;
    const givenBy = new Map<string | null | undefined, number>();
    let mayHaveGenerated = false;

    links.rows.forEach((row, index) => {
      const [finding, own] = [findings[index], ownFindings[index]];
      // A row may hold its own key, but can't look itself up by name.
      if (own && !gives) givenBy.set(own.comparable, givenBy.get(own.comparable) ?? index);
      const earlier = finding && givenBy.get(finding.comparable);
      const mayChange =
        finding &&
        (finding.count === 0 || !isUnique) &&
        (earlier !== undefined || mayHaveGenerated);

      if (relation.isHalfGiven(row)) unlink(row, relation, relation.problemFor({ count: 0 }));
      else if (finding && check && earlier === index) this.checkOwn(row, relation, finding);
      // A parent that rules bind must be stored before it can be judged.
      else if (mayChange && earlier !== undefined && !gives && !check)
        links.dependencies.push([index, earlier]);
      else if (mayChange) links.cuts.add(index);
      else if (finding) this.settle(row, relation, finding);

      if (own && gives) givenBy.set(own.comparable, index);
      // Without a value from the file, the database gives one, which a later row may know.
      mayHaveGenerated ||=
        isSelf &&
        !own &&
        by.columns.some(
          (column) => column.autoIncrement || column.generated || column.defaultSql !== undefined,
        );
    });
  }

  private settle(row: CheckedRow, relation: Relation, finding: Finding): void {
    const isFound = finding.count === 1 || (finding.count > 1 && !relation.gives);
    const problem = isFound ? relation.check?.judgeStored(finding) : relation.problemFor(finding);
    if (problem) unlink(row, relation, problem);
    else this.putKey(row, relation, finding);
  }

  /** For a row that holds its own key. */
  private checkOwn(row: CheckedRow, relation: Relation, finding: Finding): void {
    const given = (relation.check?.columns ?? []).map(({ name }) => {
      const [position = -1] = positionsOf(this.target.checker, [name]) ?? [];
      return row.values[position] ?? null;
    });
    const problem = relation.check?.judgeOwn(finding, given);
    if (problem) unlink(row, relation, problem);
  }

  private putKey(row: CheckedRow, { gives, by }: Relation, finding: Finding): void {
    if (!gives) return;
    const { snapshots } = this.target.database;
    const [key = null] = finding.values;
    row.values[by.positions[0] ?? -1] = key === null ? null : snapshots.toCanonical(gives, key);
  }
}

function unlink(row: CheckedRow, relation: Relation, problem: Problem): void {
  if (relation.isForNewRows) row.creationProblems = [...(row.creationProblems ?? []), problem];
  else row.problems.push(problem);
  // What is left of the row must not pass a name off as a key.
  if (relation.gives) row.values[relation.by.positions[0] ?? -1] = null;
}
