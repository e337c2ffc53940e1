import { type Message, msg } from '#messages';
import { type ImportState, KeyedError } from '#protocol';
import type { Database } from '../../../database/database.js';
import type { Savepoints, TemporaryIndexes } from '../../../database/operations.js';
import type { Session } from '../../../database/session.js';
import type { Referrer, TableSchema } from '../../../database/table-schema.js';
import type { UndoEntry, UndoRecord } from '../../../stores/undo-record.js';
import type { Origin } from '../../../stores/undo-store.js';
import type { Remainder } from './altered-rows.js';
import { findListed, nothingListed } from './listed-rows.js';
import { leaveMovedAlone } from './moved-rows.js';
import { shapeIn } from './resolve-shape.js';
import { revertCreations } from './revert-creations.js';
import { revertDeletions } from './revert-deletions.js';
import { revertUpdates } from './revert-updates.js';
import { Reverter } from './reverter.js';
import { labelledReports } from './row-labels.js';
import { replacedSince } from './undo-order.js';
import { UndoStores } from './undo-stores.js';

interface KnownTable {
  table: TableSchema;
  referrers: Referrer[];
}

/** Takes one record back, and gives how many more rows have been listed. */
export type Revert = (session: Session, hasLeftAlone: boolean) => Promise<number>;

/** For fewer deletions, reading a referring table each time costs less than indexing it. */
const WORTH_AN_INDEX = 20;

/** One run of an import's undo, through its records. */
export class UndoPass {
  private readonly tables = new Map<string, KnownTable>();
  private readonly savepoints: Savepoints;
  private readonly id: string;
  private readonly indexes: TemporaryIndexes | undefined;
  /** Whether the present transaction has deleted rows that the import created. */
  private hasDeleted = false;

  constructor(
    private readonly database: Database,
    private readonly stores: UndoStores,
    { id, undo }: ImportState,
  ) {
    this.id = id;
    this.savepoints = database.createSavepoints();
    this.indexes = (undo?.total ?? 0) >= WORTH_AN_INDEX ? database.temporaryIndexes : undefined;
  }

  /** Looks at the record's table, which a short transaction can't do. */
  async prepare(record: UndoRecord): Promise<Revert> {
    const known = await this.describe(record.shape.table);
    return (session, hasLeftAlone) => this.revert(session, record, known, hasLeftAlone);
  }

  /** Call it in the transaction that ends the undo. */
  async finish(session: Session): Promise<void> {
    await this.stores.replacements.release(session, this.id);
    await this.database.temporaryIndexes?.drop(session, this.id);
  }

  /** Call it if the undo stops short. */
  async abandon(): Promise<void> {
    const { indexes } = this;
    if (indexes) await this.database.transaction((session) => indexes.drop(session, this.id));
  }

  private async revert(
    session: Session,
    record: UndoRecord,
    known: KnownTable,
    hasLeftAlone: boolean,
  ): Promise<number> {
    const { database, stores } = this;
    const { table } = known;
    await database.lockTable(session, table);
    const reverter = new Reverter(
      database,
      session,
      shapeIn(table, record.shape),
      this.savepoints,
      record.id,
    );

    const { leftAlone, altered, orphans } = hasLeftAlone
      ? await findListed(session, stores.leftAlone, table, record)
      : nothingListed();
    for (const entry of altered) reverter.altered.add(entry);
    for (const entry of orphans) {
      const why = msg('leftAlone.parentNotRestored');
      if (record.action === 'deleted') this.assertMayBeMissing(reverter, { entry, why });
      reverter.leaveAlone(entry, 'database_refused', why);
    }

    const entries = record.entries.filter((entry) => !leftAlone.has(entry) && !orphans.has(entry));
    const remainders = await this.revertEntries(reverter, { ...record, entries }, known);

    // Asked last, since a `replace` may have committed while this waited for its rows.
    const [replacer] = await stores.replacements.replacersOf(session, this.id, { lock: true });
    if (replacer) throw replacedSince(replacer);

    await stores.leftAlone.add(session, this.id, record, await labelledReports(reverter));
    for (const remainder of remainders) await this.keepForNextUndo(reverter, record, remainder);
    await stores.records.settle(session, record, [...leftAlone, ...reverter.leftAlone]);
    return reverter.reports.length;
  }

  private async revertEntries(
    reverter: Reverter,
    { action, entries }: UndoRecord,
    { table, referrers }: KnownTable,
  ): Promise<Remainder[]> {
    if (action === 'deleted') {
      const { missing, remainders } = await revertDeletions(reverter, entries);
      if (missing) this.assertMayBeMissing(reverter, missing);
      return remainders;
    }

    const { session } = reverter;
    await this.indexes?.add(session, this.id, table, referrers);
    const inScope = await leaveMovedAlone(reverter, entries);
    if (action === 'updated') return revertUpdates(reverter, inScope, referrers);

    if ((await revertCreations(reverter, inScope, referrers)) > 0) this.hasDeleted = true;
    session.onRollback.add(this.forgetDeletions);
    return [];
  }

  private readonly forgetDeletions = (): void => {
    this.hasDeleted = false;
  };

  /** With the new rows gone and an old one missing, the table would be worse off than with no undo at all. */
  private assertMayBeMissing(
    reverter: Reverter,
    { entry, why }: { entry: UndoEntry; why: Message },
  ): void {
    if (!this.hasDeleted) return;
    const row = { table: reverter.shape.table.name, key: reverter.nameOf(entry) };
    throw new KeyedError('cannot_undo', msg('undo.rowWouldBeMissing', { ...row, why }));
  }

  /** Old values that a trigger has overwritten may be the only copy, and can come back once it is gone. */
  private async keepForNextUndo(
    reverter: Reverter,
    origin: Origin,
    { columns, entries }: Remainder,
  ): Promise<void> {
    const { session, shape } = reverter;
    const findings = await reverter.find(entries, { checksums: [columns, []] });
    const updates = entries.map((entry, index) => [
      ...entry,
      ...(findings[index]?.checksums ?? []),
    ]);
    const asUpdate = { ...shape, columns, bystanders: [], isRemainder: true };
    await this.stores.records.add(session, origin, 'updated', asUpdate, updates, { isTried: true });
  }

  private async describe(name: string): Promise<KnownTable> {
    const cached = this.tables.get(name);
    if (cached) return cached;
    const table = (await this.database.describeTables(name)).find((each) => each.name === name);
    if (!table) throw new KeyedError('cannot_undo', msg('undo.tableGone', { name }));
    const known = { table, referrers: await this.database.findReferrers(name) };
    this.tables.set(name, known);
    return known;
  }
}
