import type { Dialect } from '../../../database/dialect.js';
import type { Session, Sql, Written } from '../../../database/session.js';
import { keysIn } from '../../../database/sql/key-condition.js';
import {
  columnsNamed,
  identityOf,
  needsValue,
  storedColumnsOf,
  type ColumnSchema,
  type TableSchema,
} from '../../../database/table-schema.js';
import type { Scope } from '../../../importers/importer.js';
import { isScoped } from '../../../importers/scope.js';
import type { CheckedRow } from '../../../validation/checked-row.js';
import type { BatchOutcome } from '../../batch-outcome.js';
import { shapeText } from './record-changes.js';

/** The rows of one INSERT. */
export interface CreatedRows {
  count: number;
  /** A condition on their given keys, or what stands in for one. */
  by: Sql | 'generated ids' | 'nothing';
}

/**
 * Notes the key and checksum of each row that a statement created. The database computes both,
 * so they reflect its defaults and triggers, and undo can later tell whether a row was edited.
 */
export class CreationRecorder {
  /** Why created rows can't be found again, if they can't. */
  readonly noUndo: string | undefined;
  private readonly autoIncrement: ColumnSchema | undefined;
  private readonly autoIncrementPosition: number;
  /** A unique key that every row which gets no generated id is sure to carry. */
  private readonly givenKey: ColumnSchema[] | undefined;
  private readonly givenKeyPositions: number[];
  private readonly shape: string;
  private readonly statement: string;

  constructor(
    private readonly dialect: Dialect,
    private readonly table: TableSchema,
    private readonly written: readonly ColumnSchema[],
    private readonly scope: Scope,
  ) {
    const keys = table.uniqueKeys
      .map((key) => columnsNamed(table, key.columns))
      .filter((key) => key.every((column) => !column.nullable));
    this.autoIncrement = table.columns.find((column) => column.autoIncrement);
    this.autoIncrementPosition = written.findIndex((column) => column.autoIncrement);
    this.givenKey = keys.find((key) => key.every((column) => this.isAlwaysGiven(column)));
    this.givenKeyPositions = this.givenKey?.map((column) => written.indexOf(column)) ?? [];

    const identity = identityOf(table) ?? [];
    if (identity.length === 0 || !(this.givenKey ?? this.autoIncrement)) {
      this.noUndo =
        `Table ${table.name} has no auto-increment id, and no unique key that every row of the ` +
        "file must fill, so the new rows can't be told from others afterwards.";
    }

    const { snapshots } = dialect;
    const covered = storedColumnsOf(table);
    const entries = snapshots.jsonRows(identity, snapshots.checksum(covered));
    this.statement = `INSERT INTO rowgate_undo (import_id, sheet, action, shape, entry_count, entries)
      SELECT ?, ?, 'created', ?, COUNT(*), ${entries} FROM ${dialect.quote(table.name)}`;
    this.shape = shapeText({ table, key: identity, columns: covered, scope });
  }

  getsGeneratedId({ values }: CheckedRow): boolean {
    if (this.autoIncrement === undefined) return false;
    // Reading an array at -1 would be a slow look-up by name.
    return (
      this.autoIncrementPosition === -1 || (values[this.autoIncrementPosition] ?? null) === null
    );
  }

  givenKeyOf({ values }: CheckedRow): string[] {
    return this.givenKeyPositions.map((position) => values[position] ?? '');
  }

  /** For rows that get no generated id, each with what `givenKeyOf` gave. */
  foundBy(keys: readonly string[][]): CreatedRows {
    const by = this.givenKey ? keysIn(this.dialect, this.givenKey, keys) : 'nothing';
    return { count: keys.length, by };
  }

  async record(
    session: Session,
    rows: CreatedRows,
    result: Written,
    outcome: BatchOutcome,
  ): Promise<void> {
    if (this.noUndo !== undefined) return;
    const condition = this.conditionFor(rows, result);
    // The record is made inside the database, so that no key travels here and back.
    const recorded =
      condition &&
      (await session.execute(
        `${this.statement} WHERE ${condition.text} HAVING COUNT(*) = ${rows.count}`,
        [outcome.importId, outcome.sheet, this.shape, ...condition.parameters],
      ));
    if (recorded?.affectedRows !== 1) {
      outcome.noUndo =
        `New rows of ${this.table.name} were not found under their keys, which a trigger may ` +
        'have changed.';
    }
  }

  private isAlwaysGiven(column: ColumnSchema): boolean {
    if (isScoped(this.scope, column.name)) return true;
    return this.written.includes(column) && (needsValue(column) || column.autoIncrement);
  }

  private conditionFor({ by }: CreatedRows, result: Written): Sql | undefined {
    if (typeof by === 'object') return by;
    if (by === 'nothing' || !this.autoIncrement) return undefined;
    return { text: this.dialect.generatedIds(this.autoIncrement, result), parameters: [] };
  }
}
