import type { LeftAloneRow } from '#protocol';
import type { Dialect, Refusal } from '../../../database/dialect.js';
import type { Session } from '../../../database/session.js';
import type { Snapshot } from '../../../database/snapshots.js';
import { RowLists, type Finding } from '../../../database/sql/row-lists.js';
import { smallerRuns, type Savepoints } from '../../../database/sql/savepoints.js';
import type { UndoEntry } from '../../../stores/undo-record.js';
import type { LeftAloneEntry } from '../../../stores/undo-store.js';
import type { Shape } from './record-changes.js';

const LONGEST_KEY = 300;

/** What taking back any kind of record needs: finding its rows, trying statements, and sparing rows. */
export class Reverter {
  readonly leftAlone: LeftAloneEntry[] = [];
  readonly lists: RowLists;
  private attemptCount = 0;

  constructor(
    readonly dialect: Dialect,
    private readonly session: Session,
    readonly shape: Shape,
    private readonly savepoints: Savepoints,
    private readonly recordId: number,
  ) {
    this.lists = new RowLists(dialect, session);
  }

  keyOf(entry: UndoEntry): Snapshot[] {
    return entry.slice(0, this.shape.key.length);
  }

  /** Locks each entry's row, and reads these expressions of it. */
  find(entries: readonly UndoEntry[], select: readonly string[]): Promise<Finding[]> {
    const { table, key } = this.shape;
    return this.lists.find(
      { table, key, select, lock: true },
      entries.map((entry) => this.keyOf(entry)),
    );
  }

  leaveAlone(entry: UndoEntry, code: LeftAloneRow['code'], message: string): void {
    const key = this.keyOf(entry);
    const parts = this.shape.key.map(
      (column, index) =>
        `${column.name} = ${this.dialect.snapshots.toCanonical(column, key[index] ?? '')}`,
    );
    const report = {
      table: this.shape.table.name,
      key: parts.join(', ').slice(0, LONGEST_KEY),
      code,
      message,
    };
    this.leftAlone.push({ entry, key, report });
  }

  /** Applies a statement to all the entries that the database lets it, and spares the others. */
  async applyWherePossible(
    entries: readonly UndoEntry[],
    apply: (entries: readonly UndoEntry[]) => Promise<void>,
  ): Promise<void> {
    const [first] = entries;
    if (!first) return;
    const name = `${this.recordId}:${this.attemptCount++}`;
    const refusal = await this.savepoints.run(this.session, this.shape.table, name, () =>
      apply(entries),
    );
    if (!refusal) return;
    if (entries.length === 1) return this.leaveAlone(first, 'database_refused', describe(refusal));
    for (const run of smallerRuns(entries)) await this.applyWherePossible(run, apply);
  }
}

function describe({ code, columns, detail }: Refusal): string {
  if (code === 'duplicate')
    return `It can't be put back: another row now has its ${columns.join(' and ') || 'key'}.`;
  if (code === 'missing_reference')
    return `It can't be put back: the row that it referred to is gone.`;
  return `The database refused to undo it: ${detail.slice(0, LONGEST_KEY).replace(/\.$/, '')}.`;
}
