import { list, msg, render, type Message } from '#messages';
import type { LeftAloneRow } from '#protocol';
import type { Database } from '../../../database/database.js';
import type { Finding, ListRow, Reading, Savepoints } from '../../../database/operations.js';
import { detailOf, smallerRuns, type Refusal } from '../../../database/refusal.js';
import type { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import type { ColumnSchema } from '../../../database/table-schema.js';
import type { LeftAloneEntry } from '../../../stores/left-alone-store.js';
import type { Shape, UndoEntry } from '../../../stores/undo-record.js';

const LONGEST_KEY = 300;

/** What taking back any kind of record needs: finding its rows, trying statements, and leaving rows alone. */
export class Reverter {
  readonly leftAlone: LeftAloneEntry[] = [];
  private attemptCount = 0;

  constructor(
    private readonly database: Database,
    private readonly session: Session,
    readonly shape: Shape,
    private readonly savepoints: Savepoints,
    private readonly recordId: number,
  ) {}

  keyOf(entry: UndoEntry): Snapshot[] {
    return entry.slice(0, this.shape.key.length);
  }

  /** Locks each entry's row, and reads it. */
  find(entries: readonly UndoEntry[], reading: Reading): Promise<Finding[]> {
    const { table, key } = this.shape;
    const keys = entries.map((entry) => this.keyOf(entry));
    return this.database.rows.find(this.session, { table, key, ...reading, lock: true }, keys);
  }

  /** Each row holds its key and then these columns' values. */
  update(columns: readonly ColumnSchema[], rows: readonly ListRow[]): Promise<number> {
    const { table, key } = this.shape;
    return this.database.rows.update(this.session, { table, key, columns }, rows);
  }

  delete(entries: readonly UndoEntry[]): Promise<number> {
    return this.database.rows.delete(
      this.session,
      this.shape,
      entries.map((entry) => this.keyOf(entry)),
    );
  }

  restore(entries: readonly UndoEntry[]): Promise<number> {
    return this.database.rows.restore(this.session, this.shape, entries);
  }

  leaveAlone(entry: UndoEntry, code: LeftAloneRow['code'], i18n: Message): void {
    const key = this.keyOf(entry);
    const parts = this.shape.key.map(
      (column, index) =>
        `${column.name} = ${this.database.snapshots.toCanonical(column, key[index] ?? '')}`,
    );
    const report = {
      table: this.shape.table.name,
      key: parts.join(', ').slice(0, LONGEST_KEY),
      code,
      message: render(i18n),
      i18n,
    };
    this.leftAlone.push({ entry, key, report });
  }

  /** Applies a statement to all the entries that the database lets it, and leaves the others alone. */
  async applyWherePossible(
    entries: readonly UndoEntry[],
    apply: (entries: readonly UndoEntry[]) => Promise<void>,
  ): Promise<void> {
    const [first] = entries;
    if (!first) return;
    const name = `${this.recordId}:${this.attemptCount++}`;
    const refusal = await this.savepoints.attempt(this.session, this.shape.table, name, () =>
      apply(entries),
    );
    if (!refusal) return;
    if (entries.length === 1) return this.leaveAlone(first, 'database_refused', describe(refusal));
    for (const run of smallerRuns(entries)) await this.applyWherePossible(run, apply);
  }
}

function describe(refusal: Refusal): Message {
  const { code, columns } = refusal;
  if (code === 'duplicate')
    return msg('leftAlone.keyTaken', { count: columns.length, columns: list(columns, 'and') });
  if (code === 'missing_reference') return msg('leftAlone.parentGone');
  return msg('leftAlone.refused', { cause: detailOf(refusal, LONGEST_KEY) });
}
