import type { Finding } from '../../../database/operations.js';
import type { Session } from '../../../database/session.js';
import { columnsOfKey, namesOf, type ColumnSchema } from '../../../database/table-schema.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import type { Target } from '../target/target.js';
import { splitAt, type Decision, type Split, type Update } from './decision.js';
import type { RowUpdater } from './row-updater.js';

/**
 * A run's creations are made first, and then its updates in no particular order. This finds the
 * places where that could give another result than file order, so that the run can be cut there.
 */
export class UpdateOrder {
  /** The unique keys, other than the one that rows are matched by, that the file has a hand in. */
  private readonly otherKeys: ColumnSchema[][];
  /** Whether rows with different keys can't affect one another at all. */
  private readonly areIndependent: boolean;

  constructor(
    private readonly target: Target,
    private readonly updater: RowUpdater,
    private readonly selfColumns: readonly string[],
  ) {
    const { table, checker, key } = target;
    const [written, matched] = [
      namesOf(checker.columns.slice(0, checker.storedCount)),
      namesOf(key?.columns ?? []),
    ];
    this.otherKeys = table.uniqueKeys
      .map((each) => columnsOfKey(table, each))
      .filter((columns) => !matched.every((name) => namesOf(columns).includes(name)))
      .filter((columns) =>
        columns.some((column) => !column.autoIncrement || written.includes(column.name)),
      );
    const isPlain = !table.hasTriggers && !table.hasOpaqueKeys && selfColumns.length === 0;
    this.areIndependent = isPlain && this.otherKeys.length === 0;
  }

  /** A row must see what an earlier one with its key has done. Gives nothing if no key repeats. */
  separateRepeats(
    rows: readonly CheckedRow[],
    findings: readonly (Finding | undefined)[],
  ): Split | undefined {
    const seen = new Map<string, number>();
    const waves: CheckedRow[][] = [];
    const cuts = new Set<number>();
    rows.forEach((row, index) => {
      const key = findings[index]?.comparable ?? undefined;
      const earlier = key === undefined ? 0 : (seen.get(key) ?? 0);
      if (earlier > 0 && !this.areIndependent) {
        cuts.add(index);
        seen.clear();
      }
      if (key !== undefined) seen.set(key, earlier + 1);
      (waves[earlier] ??= []).push(row);
    });
    if (waves.length === 1) return undefined;
    // Every key's first row, then every key's second, takes far fewer runs than cutting at each repeat.
    return this.areIndependent ? { runs: waves } : splitAt(rows, cuts);
  }

  async findCuts(
    session: Session,
    rows: readonly CheckedRow[],
    { creations, updates }: Decision,
  ): Promise<number[]> {
    if (this.areIndependent || updates.length === 0 || rows.length === 1) return [];
    const { table } = this.target;
    const alone = new Set(
      updates.filter((update) => table.hasOpaqueKeys || this.changes(update, this.selfColumns)),
    );
    for (const key of this.otherKeys) {
      for (const update of await this.takingHeldValues(session, key, updates)) alone.add(update);
    }

    const positions = new Map(rows.map((row, index) => [row, index]));
    const cuts = [...alone].flatMap(({ row }) => [
      positions.get(row) ?? 0,
      (positions.get(row) ?? 0) + 1,
    ]);
    if (!table.hasTriggers) return cuts;

    // A trigger must not see a creation ahead of an update that came before it.
    const [created, updated] = [new Set(creations), new Set(updates.map(({ row }) => row))];
    let followsUpdate = false;
    rows.forEach((row, index) => {
      if (followsUpdate && created.has(row)) cuts.push(index);
      followsUpdate = updated.has(row) || (followsUpdate && !created.has(row));
    });
    return cuts;
  }

  /** Whether such an update succeeds depends on whether the value's holder has given it up yet. */
  private async takingHeldValues(
    session: Session,
    key: ColumnSchema[],
    updates: readonly Update[],
  ): Promise<Update[]> {
    if (key.some((column) => column.generated)) return [...updates];
    const { database, table } = this.target;
    const moving = updates.filter((update) => this.changes(update, namesOf(key)));
    const keys = moving.map((update) => this.updater.valuesAfter(update, key));
    const findings = await database.rows.find(session, { table, key }, keys);
    return moving.filter((_, index) => (findings[index]?.count ?? 0) > 0);
  }

  private changes({ changed }: Update, names: readonly string[]): boolean {
    return changed.some((position) => names.includes(this.updater.columns[position]?.name ?? ''));
  }
}
