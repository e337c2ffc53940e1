import type { Problem } from '#protocol';
import { reject } from '#values';
import { groupBy } from '../../../common/group-by.js';
import { assertAffected } from '../../../database/refusal.js';
import type { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import {
  type ColumnSchema,
  columnsNamed,
  identityOf,
  namesOf,
} from '../../../database/table-schema.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import { fieldProblem, isGiven } from '../../../validation/row-problems.js';
import type { BatchOutcome } from '../../batch-outcome.js';
import type { Target } from '../target/target.js';
import type { WrittenKey } from '../target/written-key.js';
import { Bystanders } from './bystanders.js';
import type { Update } from './decision.js';
import { assertStillReferable } from './deferred-references.js';
import { findInexact } from './inexact-copies.js';
import type { WriteListener } from './write-listener.js';

const NOT_CLEARABLE = reject('required', 'value.notClearable');
const PERMANENT = reject('rule_failed', 'value.readOnly');

/** Compares rows with the stored ones, and writes only what differs. */
export class RowUpdater {
  /** The positions of the values that the file gives, other than the key's. */
  readonly changeable: number[];
  /** The columns that the rows' values are for, then those of the unique keys and those that listeners see. */
  private readonly compared: ColumnSchema[];
  private readonly bystanders: Bystanders;
  private read: { columns: ColumnSchema[]; bystanderCount: number } | undefined;

  constructor(
    private readonly target: Target,
    private readonly key: WrittenKey,
    private readonly listener: WriteListener,
  ) {
    const { table, checker, createOnly, importer } = target;
    const given = checker.columns.slice(0, checker.storedCount);
    this.changeable = checker.fields.slice(0, checker.storedCount).flatMap((bound, position) => {
      const stays = key.positions.includes(position) || createOnly.has(bound.field.name);
      return isGiven(bound) && !stays ? position : [];
    });
    const keyNames = table.uniqueKeys.flatMap(({ columns }) => columns);
    const heard = namesOf(importer.listeners?.readable ?? []);
    this.compared = withOthers(given, columnsNamed(table, [...new Set([...keyNames, ...heard])]));
    this.bystanders = new Bystanders(target);
  }

  /** What must be read of a stored row. It begins with the columns that the rows' values are for. */
  get columns(): ColumnSchema[] {
    const { copied } = this.bystanders;
    if (this.read?.bystanderCount !== copied.length)
      this.read = { columns: withOthers(this.compared, copied), bystanderCount: copied.length };
    return this.read.columns;
  }

  /** Gives the positions of the values that differ, or the reasons why the row can't be applied. */
  compare(row: CheckedRow, stored: Snapshot[]): { changed: number[]; problems: Problem[] } {
    const { checker, blank, database } = this.target;
    const changed: number[] = [];
    const problems: Problem[] = [];
    for (const position of this.changeable) {
      const [column, bound] = [this.columns[position], checker.fields[position]];
      const [value, snapshot = null] = [givenValue(row, position), stored[position]];
      if (!column || !bound || (value === null && blank === 'keep')) continue;

      if (
        value === null &&
        (!column.nullable || row.problems.some(({ field }) => field === bound.field.name))
      ) {
        problems.push(fieldProblem(bound, NOT_CLEARABLE));
      } else if (
        value !== snapshot &&
        (snapshot === null || database.snapshots.toCanonical(column, snapshot) !== value)
      ) {
        if (bound.field.isPermanent) problems.push(fieldProblem(bound, PERMANENT));
        else changed.push(position);
      }
    }
    return { changed, problems };
  }

  /** The row's key and the stored one, if they are equal only by their column's collation. */
  findOtherSpelling({ values }: CheckedRow, stored: Snapshot[]): [string, string] | undefined {
    for (const position of this.key.positions) {
      const [column, given, snapshot] = [
        this.columns[position],
        values[position],
        stored[position],
      ];
      if (column?.type?.kind !== 'text' || !given || !snapshot || given === snapshot) continue;
      const spelling = this.target.database.snapshots.toCanonical(column, snapshot);
      if (spelling !== given) return [given, spelling];
    }
    return undefined;
  }

  /** The snapshots that these columns will hold once the update is made. */
  valuesAfter({ row, stored, changed }: Update, columns: readonly ColumnSchema[]): Snapshot[] {
    return columns.map((column) => {
      const position = this.positionOf(column);
      if (!changed.includes(position)) return stored[position] ?? null;
      const value = givenValue(row, position);
      return value === null ? null : this.target.database.snapshots.fromCanonical(column, value);
    });
  }

  /** One statement for each set of changed columns, so that no other column is touched. */
  async update(session: Session, updates: readonly Update[], outcome: BatchOutcome): Promise<void> {
    for (const group of groupBy(updates, ({ changed }) => changed.join()).values()) {
      const columns = group[0].changed.flatMap((position) => this.columns[position] ?? []);
      await this.updateAlike(session, group, columns, outcome);
    }
  }

  private async updateAlike(
    session: Session,
    updates: readonly Update[],
    columns: ColumnSchema[],
    outcome: BatchOutcome,
  ): Promise<void> {
    const { database, table, importer } = this.target;
    const isTouched = ({ name }: ColumnSchema): boolean => namesOf(columns).includes(name);
    const identity = identityOf(table);
    const key = identity && !identity.some(isTouched) ? identity : this.key.columns;
    const bystanders = this.bystanders.copied.filter(
      (column) => !isTouched(column) && !namesOf(key).includes(column.name),
    );
    const storedOf = (some: readonly ColumnSchema[]): Snapshot[][] => {
      const positions = some.map((column) => this.positionOf(column));
      return updates.map(({ stored }) => positions.map((position) => stored[position] ?? null));
    };

    const before = storedOf([...key, ...columns, ...bystanders]);
    const inexact = await findInexact(
      session,
      database,
      { table, key, columns: [...columns, ...bystanders] },
      before,
    );

    // What TypeORM would add to an update, unless the file sets those columns itself.
    const [counter, timestamp] = [importer.versionColumn, importer.updateDateColumn].map(
      (column) => (column && isTouched(column) ? undefined : column),
    );
    const rows = updates.map((update) => this.valuesAfter(update, [...key, ...columns]));
    await this.bystanders.watch(session, { key, columns }, storedOf(key), async () => {
      const update = { table, key, columns, counter, timestamp };
      assertAffected(await database.rows.update(session, update, rows), rows.length);
    });

    await assertStillReferable(session, this.target, columns, storedOf);
    await this.listener.afterUpdate?.(
      session,
      { key, columns, bystanders, before, inexact },
      outcome,
    );
  }

  private positionOf({ name }: ColumnSchema): number {
    return this.columns.findIndex((column) => column.name === name);
  }
}

function withOthers(
  columns: readonly ColumnSchema[],
  others: readonly ColumnSchema[],
): ColumnSchema[] {
  const names = new Set(namesOf(columns));
  return [...columns, ...others.filter(({ name }) => !names.has(name))];
}

/** A value that the DTO supplied is for new rows only. */
export function givenValue({ values, defaulted }: CheckedRow, position: number): string | null {
  return defaulted?.includes(position) ? null : (values[position] ?? null);
}
