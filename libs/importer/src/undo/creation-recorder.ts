import type { Dialect } from '../database/dialect.js';
import type { Session, Sql, Written } from '../database/session.js';
import {
  columnsNamed,
  identityOf,
  needsValue,
  storedColumnsOf,
  type ColumnSchema,
  type TableSchema,
} from '../database/table-schema.js';
import type { Scope } from '../importers/importer.js';
import { isScoped } from '../importers/scope.js';
import type { CheckedRow } from '../validation/checked-row.js';
import type { BatchOutcome } from '../writing/batch-outcome.js';
import { keysIn } from '../writing/key-condition.js';
import { shapeText } from './record-changes.js';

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
    return (
      this.autoIncrement !== undefined && (values[this.autoIncrementPosition] ?? null) === null
    );
  }

  /** `rows` either all got a generated id, or none did. */
  async record(
    session: Session,
    rows: readonly CheckedRow[],
    result: Written,
    outcome: BatchOutcome,
  ): Promise<void> {
    if (this.noUndo !== undefined) return;
    const condition = this.conditionFor(rows, result);
    // The record is made inside the database, so that no key travels here and back.
    const recorded =
      condition &&
      (await session.execute(
        `${this.statement} WHERE ${condition.text} HAVING COUNT(*) = ${rows.length}`,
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

  private conditionFor(rows: readonly CheckedRow[], result: Written): Sql | undefined {
    if (this.autoIncrement && rows.every((row) => this.getsGeneratedId(row))) {
      return { text: this.dialect.generatedIds(this.autoIncrement, result), parameters: [] };
    }
    if (!this.givenKey) return undefined;
    const positions = this.givenKey.map((column) => this.written.indexOf(column));
    const keys = rows.map(({ values }) => positions.map((position) => values[position] ?? ''));
    return keysIn(this.dialect, this.givenKey, keys);
  }
}
