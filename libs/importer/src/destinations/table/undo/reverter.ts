import { list, type Message, msg, render } from '#messages';
import type { LeftAloneRow } from '#protocol';
import { Database } from '../../../database/database.js';
import type { Finding, ListRow, Reading, Savepoints } from '../../../database/operations.js';
import { causeOf, findRefused, type Refusal } from '../../../database/refusal.js';
import { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import type { ColumnSchema } from '../../../database/table-schema.js';
import type { LeftAloneEntry } from '../../../stores/left-alone-store.js';
import type { Shape, UndoEntry } from '../../../stores/undo-record.js';

const LONGEST_KEY = 300;

/** What taking back any kind of record needs: finding its rows, trying statements, and leaving rows alone. */
export class Reverter {
  /** What a person is to be told. */
  readonly reports: LeftAloneEntry[] = [];
  /** The entries that stay in the record, for the next undo to try. */
  readonly leftAlone: UndoEntry[] = [];
  /** The entries whose rows this undo has listed as altered already, in taking back a later change. */
  readonly altered = new Set<UndoEntry>();
  private attemptCount = 0;

  constructor(
    readonly database: Database,
    readonly session: Session,
    readonly shape: Shape,
    private readonly savepoints: Savepoints,
    private readonly recordId: number,
  ) {}

  keyOf(entry: UndoEntry): Snapshot[] {
    return entry.slice(0, this.shape.key.length);
  }

  /** Such as `id = 7`. */
  nameOf(entry: UndoEntry): string {
    const parts = this.shape.key.map(
      (column, index) =>
        `${column.name} = ${this.database.snapshots.toCanonical(column, entry[index] ?? '')}`,
    );
    return parts.join(', ').slice(0, LONGEST_KEY);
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

  leaveAlone(entry: UndoEntry, code: LeftAloneRow['code'], why: Message): void {
    this.leftAlone.push(entry);
    this.report(entry, code, why);
  }

  report(entry: UndoEntry, code: LeftAloneRow['code'], i18n: Message): void {
    if (code === 'altered' && this.altered.has(entry)) return;
    const report = {
      table: this.shape.table.name,
      key: this.nameOf(entry),
      code,
      message: render(i18n),
      i18n,
    };
    this.reports.push({ key: this.keyOf(entry), report });
  }

  /** Applies a statement to all the entries that the database lets it, and gives the others. */
  attempt(
    entries: readonly UndoEntry[],
    apply: (entries: readonly UndoEntry[]) => Promise<void>,
  ): Promise<Map<UndoEntry, Refusal>> {
    return findRefused(entries, (some) => {
      const name = `${this.recordId}:${this.attemptCount++}`;
      return this.savepoints.attempt(this.session, this.shape.table, name, () => apply(some));
    });
  }

  /** The same, and leaves the others alone. */
  async applyWherePossible(
    ...[entries, apply]: Parameters<Reverter['attempt']>
  ): Promise<Map<UndoEntry, Refusal>> {
    const refused = await this.attempt(entries, apply);
    for (const [entry, refusal] of refused)
      this.leaveAlone(entry, 'database_refused', describeRefusal(refusal));
    return refused;
  }
}

export function describeRefusal(refusal: Refusal): Message {
  const { code, columns } = refusal;
  if (code === 'duplicate')
    return msg('leftAlone.keyTaken', { count: columns.length, columns: list(columns, 'and') });
  if (code === 'missing_reference') return msg('leftAlone.parentGone');
  return msg('leftAlone.refused', { cause: causeOf(refusal, LONGEST_KEY) });
}
