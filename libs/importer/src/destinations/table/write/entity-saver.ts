import { QueryFailedError, type QueryRunner } from 'typeorm';
import { msg } from '#messages';
import { messageOf } from '#protocol';
import { DatabaseError } from '../../../common/database-error.js';
import type { RowValues } from '../../../database/inserter.js';
import { Refused } from '../../../database/refusal.js';
import { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import { type ColumnSchema, identityOf, needsValue } from '../../../database/table-schema.js';
import { EntityListeners } from '../../../importers/entity-listeners.js';
import type { ColumnValues } from '../../../importers/entity-mapper.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import type { Target } from '../target/target.js';
import { keyOf } from '../target/written-key.js';
import { Decision, type Update } from './decision.js';
import { givenValue, RowUpdater } from './row-updater.js';

/** Writes rows as they are, and gives the id of a new one if the database chose it. */
export type Write = (
  creations: readonly RowValues[],
  updates: readonly Update[],
) => Promise<string | undefined>;

/** Writes one row between its entity's listeners, as `save` would. */
export class EntitySaver {
  constructor(
    private readonly target: Target,
    private readonly listeners: EntityListeners,
    private readonly updater: RowUpdater | undefined,
  ) {}

  /** The decision must be for a single row. If the listeners leave nothing to change, it is corrected. */
  async save(session: Session, decision: Decision, write: Write): Promise<void> {
    const [creation] = decision.creations;
    const [update] = decision.updates;
    if (creation) await this.insert(session, creation, write);
    if (!update || (await this.update(session, update, write))) return;
    decision.updates.pop();
    decision.unchanged++;
  }

  private async insert(session: Session, row: CheckedRow, write: Write): Promise<void> {
    const { columns } = this.target.checker;
    const given: ColumnValues = new Map(
      columns.flatMap(({ name }, position) => {
        const value = row.values[position] ?? null;
        return value === null ? [] : [[name, value] as const];
      }),
    );

    const announced = await this.announce(session, (runner) =>
      this.listeners.beforeInsert(runner, given),
    );
    const { values } = announced;
    this.assertInScope(values);
    const unfilled = columns.find(
      (column) => needsValue(column) && (values.get(column.name) ?? null) === null,
    );
    if (unfilled)
      throw new Refused(
        msg('value.missingInNewRow', { field: unfilled.name }),
        'conversion_failed',
      );

    const id = await write([columns.map(({ name }) => values.get(name) ?? null)], []);
    if (!this.target.hasSideEffects) return;
    const filled = await this.readFilled(session, values, id);
    await this.announce(session, (runner) => this.listeners.afterInsert(runner, announced, filled));
  }

  /** Says whether anything was left to change. */
  private async update(
    session: Session,
    { row, stored, changed }: Update,
    write: Write,
  ): Promise<boolean> {
    const columns = this.updater?.columns ?? [];
    const before = this.toValues(columns, stored);
    const changes: ColumnValues = new Map(
      changed.map((position) => [columns[position]?.name ?? '', givenValue(row, position)]),
    );

    const announced = await this.announce(session, (runner) =>
      this.listeners.beforeUpdate(runner, before, changes),
    );
    const { values } = announced;
    if (values.size === 0) return false;
    this.assertInScope(values);

    const rewritten = {
      source: row.source,
      problems: [],
      values: columns.map(({ name }) => values.get(name) ?? null),
    };
    const positions = columns.flatMap(({ name }, position) => (values.has(name) ? position : []));
    await write([], [{ row: rewritten, stored, changed: positions }]);
    if (this.target.hasSideEffects)
      await this.announce(session, (runner) =>
        this.listeners.afterUpdate(runner, announced, before),
      );
    return true;
  }

  /** Whatever a listener throws fails its row, unless the database itself has failed. */
  private announce<Result>(
    session: Session,
    work: (runner: QueryRunner) => Promise<Result>,
  ): Promise<Result> {
    const { database, hasSideEffects } = this.target;
    const explained = (runner: QueryRunner): Promise<Result> =>
      work(runner).catch((error: unknown) => {
        if (error instanceof Refused) throw error;
        if (error instanceof QueryFailedError) throw DatabaseError.from(error);
        throw new Refused(
          msg('listener.threw', { words: messageOf(error).replace(/\.$/, '') }),
          'conversion_failed',
        );
      });
    return database.lend(session, explained, { rollBack: !hasSideEffects });
  }

  private assertInScope(values: ColumnValues): void {
    const moved = this.target.importer.scope.find(
      ({ column, value }) => values.has(column.name) && values.get(column.name) !== value,
    );
    if (moved)
      throw new Refused(
        msg('listener.leavesScope', { column: moved.column.name }),
        'conversion_failed',
      );
  }

  /** What the database has put into a new row, if the row can be found. */
  private async readFilled(
    session: Session,
    values: ColumnValues,
    id: string | undefined,
  ): Promise<ColumnValues> {
    const { database, table } = this.target;
    const key = identityOf(table) ?? [];
    const given = key.map(
      ({ name, autoIncrement }) => values.get(name) ?? (autoIncrement ? id : undefined) ?? null,
    );
    const sought = keyOf(database, { columns: key, positions: [...key.keys()] }, given);
    if (!sought?.length) return new Map();

    const columns = this.listeners.readable.filter(
      ({ name }) => (values.get(name) ?? null) === null,
    );
    const [finding] = await database.rows.find(session, { table, key, columns }, [sought]);
    return finding?.count ? this.toValues(columns, finding.values) : new Map();
  }

  private toValues(columns: readonly ColumnSchema[], snapshots: readonly Snapshot[]): ColumnValues {
    const codec = this.target.database.snapshots;
    return new Map(
      columns.map((column, position) => {
        const snapshot = snapshots[position] ?? null;
        return [column.name, snapshot === null ? null : codec.toCanonical(column, snapshot)];
      }),
    );
  }
}
