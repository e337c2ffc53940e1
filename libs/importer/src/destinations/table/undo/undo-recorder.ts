import { type Message, msg } from '#messages';
import type { Database } from '../../../database/database.js';
import type { InsertedRows } from '../../../database/inserter.js';
import type { Session } from '../../../database/session.js';
import { identityOf, storedColumnsOf } from '../../../database/table-schema.js';
import { INEXACT_COPY, type Shape } from '../../../stores/undo-record.js';
import type { UndoStore } from '../../../stores/undo-store.js';
import type { BatchOutcome } from '../../batch-outcome.js';
import { givenKeyOf, type Target } from '../target/target.js';
import type { UpdatedRows, WriteListener } from '../write/write-listener.js';
import { labelColumnsOf } from './row-labels.js';

/** Notes what each statement did, in the same transaction, so that undo can take it back. */
export class UndoRecorder implements WriteListener {
  readonly seesEveryRun = false;
  /** Missing if created rows can't be found again. */
  private readonly created: Shape | undefined;
  private readonly common: Pick<Shape, 'table' | 'scope' | 'labelColumns'>;

  constructor(
    private readonly store: UndoStore,
    private readonly target: Target,
  ) {
    const { table, importer } = target;
    this.common = { table, scope: importer.scope, labelColumns: labelColumnsOf(target) };
    const key = whyCreationsStay(target) === undefined ? identityOf(table) : undefined;
    // The database computes the checksum, so it reflects defaults and triggers.
    this.created = key && { ...this.common, key, columns: storedColumnsOf(table) };
  }

  async afterInsert(session: Session, rows: InsertedRows, outcome: BatchOutcome): Promise<void> {
    if (!this.created || (await this.store.addCreations(session, outcome, this.created, rows)))
      return;
    outcome.noUndo = msg('noUndo.createdRowsMoved', { table: this.target.table.name });
  }

  afterUpdate(
    session: Session,
    { before, inexact, ...columns }: UpdatedRows,
    outcome: BatchOutcome,
  ): Promise<void> {
    const { database } = this.target;
    const shape = { ...this.common, ...columns };
    return recordUpdates(
      { database, store: this.store },
      session,
      shape,
      { before, inexact },
      outcome,
    );
  }
}

/** Why undo could not find the rows that a sheet creates, if it couldn't. */
export function whyCreationsStay(target: Target): Message | undefined {
  const { table, database } = target;
  if (database.whyNoKeyedRows) return database.whyNoKeyedRows;
  const hasKey =
    givenKeyOf(target) !== undefined || table.columns.some((column) => column.autoIncrement);
  if (hasKey && identityOf(table)) return undefined;
  return msg('noUndo.noKey', { table: table.name });
}

/** Call it after the update, with each row's key, columns and bystanders as they were before. */
export async function recordUpdates(
  { database, store }: { database: Database; store: UndoStore },
  session: Session,
  shape: Shape,
  { before, inexact }: Pick<UpdatedRows, 'before' | 'inexact'>,
  outcome: BatchOutcome,
): Promise<void> {
  const { table, key, columns, bystanders = [] } = shape;
  const keys = before.map((entry) => entry.slice(0, key.length));
  const after = await database.rows.find(
    session,
    { table, key, checksums: [columns, bystanders] },
    keys,
  );
  if (after.some(({ count }) => count === 0)) {
    outcome.noUndo = msg('noUndo.updatedRowsMoved', { table: table.name });
    return;
  }
  const entries = before.map((entry, index) => {
    const [checksum = null, bystanderChecksum = null] = after[index]?.checksums ?? [];
    return [...entry, inexact?.has(index) ? INEXACT_COPY : checksum, bystanderChecksum];
  });
  await store.add(session, outcome, 'updated', shape, entries);
}
