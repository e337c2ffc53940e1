import { Injectable } from '@nestjs/common';
import { msg } from '#messages';
import { KeyedError } from '#protocol';
import { groupBy } from '../common/group-by.js';
import type { InsertedRows } from '../database/inserter.js';
import type { Session } from '../database/session.js';
import type { Snapshot } from '../database/snapshots.js';
import { inJsonLists, maxSnapshotBytes } from '../database/statement-limits.js';
import { type Big, type Condition, holdsText, OwnTable } from './own-table.js';
import {
  type Shape,
  toUndoShape,
  type UndoAction,
  type UndoEntry,
  type UndoRecord,
  type UndoShape,
} from './undo-record.js';

interface StoredRecord {
  id: Big;
  import_id: string;
  sheet: number;
  action: UndoAction;
  shape: string;
  entry_count: number;
  entries: string;
  is_tried: number;
}

/** The sheet that made a change. */
export interface Origin {
  importId: string;
  sheet: number;
}

/** Records of one table. */
export interface RecordGroup {
  importId: string;
  shape: UndoShape;
}

/** The most bytes that JSON makes of one character. */
const LONGEST_ESCAPE = 6;

export const UNDO = new OwnTable<StoredRecord>('rowgate_undo');

/** Keeps what each statement of an import did, until it is undone. */
@Injectable()
export class UndoStore {
  /** Says whether every row was found. */
  async addCreations(
    session: Session,
    { importId, sheet }: Origin,
    shape: Shape,
    { count, condition }: InsertedRows,
  ): Promise<boolean> {
    if (!condition) return false;
    const { dialect } = session;
    const entries = dialect.snapshots.jsonRows(
      shape.key,
      dialect.snapshots.checksum(shape.columns),
    );
    // The record is made inside the database, so that no key travels here and back.
    const { affectedRows } = await session.execute(
      `INSERT INTO rowgate_undo (import_id, sheet, action, shape, entry_count, entries)
       SELECT ?, ?, 'created', ?, COUNT(*), ${entries} FROM ${dialect.quote(shape.table.name)}
       WHERE ${condition.text} HAVING COUNT(*) = ${count}`,
      [importId, sheet, JSON.stringify(toUndoShape(shape)), ...condition.parameters],
    );
    return affectedRows === 1;
  }

  /** Whether an entry is small enough to be kept. */
  fits({ dialect }: Session, entry: UndoEntry): boolean {
    const characters = entry.reduce((sum, snapshot) => sum + (snapshot?.length ?? 0) + 1, 0);
    const limit = maxSnapshotBytes(dialect);
    return (
      characters * LONGEST_ESCAPE <= limit || Buffer.byteLength(JSON.stringify([entry])) <= limit
    );
  }

  /** With `isTried`, the entries wait for the next undo instead of the one that is under way. */
  async add(
    session: Session,
    { importId, sheet }: Origin,
    action: UndoAction,
    shape: Shape,
    entries: readonly UndoEntry[],
    { isTried = false } = {},
  ): Promise<void> {
    const { dialect } = session;
    const common = {
      import_id: importId,
      sheet,
      action,
      shape: JSON.stringify(toUndoShape(shape)),
      is_tried: isTried ? 1 : 0,
    };
    for (const { json, count } of inJsonLists(dialect, entries)) {
      if (count === 1 && Buffer.byteLength(json) > maxSnapshotBytes(dialect)) {
        // Going on would destroy a value that the person was promised could be brought back.
        throw new KeyedError(
          'limit_exceeded',
          msg('undo.rowTooLarge', { table: shape.table.name }),
        );
      }
      // By its first parameter the session tells that a statement is a long one.
      await UNDO.insert(session, [{ entries: json, entry_count: count, ...common }]);
    }
  }

  /** Makes every record due again, and gives how many entries they hold. */
  async beginPass(session: Session, id: string): Promise<number> {
    await UNDO.update(session, { is_tried: 0 }, { import_id: id, is_tried: 1 });
    return UNDO.total(session, 'SUM(entry_count)', { import_id: id });
  }

  /** The newest record that this pass has not dealt with. */
  async next(session: Session, id: string): Promise<UndoRecord | undefined> {
    const stored = await UNDO.first(session, {
      where: { import_id: id, is_tried: 0 },
      orderBy: { id: 'DESC' },
    });
    return stored && toRecord(stored);
  }

  /** The imports that have records for a table, once for each shape that those have. */
  async groupsFor(session: Session, table: string): Promise<RecordGroup[]> {
    const groups = await UNDO.select(session, {
      select: ['DISTINCT import_id', 'shape'],
      where: isAbout(table),
    });
    return groups.map(({ import_id, shape }) => ({
      importId: import_id,
      shape: JSON.parse(shape) as UndoShape,
    }));
  }

  /** The ids of an import's records of created rows, oldest first, by their table. */
  async creationsOf(session: Session, id: string): Promise<Map<string, number[]>> {
    const records = await UNDO.select(session, {
      select: ['id', 'shape'],
      where: { import_id: id, action: 'created' },
      orderBy: { id: 'ASC' },
    });
    const byTable = groupBy(records, ({ shape }) => (JSON.parse(shape) as UndoShape).table);
    return new Map(
      Array.from(byTable, ([table, group]) => [table, group.map((each) => Number(each.id))]),
    );
  }

  /** The same for other imports' later records of one table, which no undo has been through. */
  async laterCreations(
    session: Session,
    id: string,
    table: string,
    after: number,
  ): Promise<number[]> {
    const records = await UNDO.select(session, {
      select: ['id'],
      where: [
        { action: 'created', is_tried: 0 },
        (bind) => `id > ${bind(after)} AND import_id <> ${bind(id)}`,
        isAbout(table),
      ],
      orderBy: { id: 'ASC' },
    });
    return records.map((record) => Number(record.id));
  }

  async find(session: Session, recordId: number): Promise<UndoRecord | undefined> {
    const stored = await UNDO.first(session, { where: { id: recordId } });
    return stored && toRecord(stored);
  }

  async isDue(session: Session, { id }: UndoRecord): Promise<boolean> {
    return (await UNDO.total(session, 'COUNT(*)', { id, is_tried: 0 })) > 0;
  }

  /** Keeps only what was left alone, so that a later undo can try it again. */
  async settle(session: Session, { id }: UndoRecord, left: readonly UndoEntry[]): Promise<void> {
    if (left.length === 0) await UNDO.delete(session, { id });
    else
      await UNDO.update(
        session,
        { entries: JSON.stringify(left), entry_count: left.length, is_tried: 1 },
        { id },
      );
  }
}

/** A shape's JSON begins with its table. */
function isAbout(table: string): Condition {
  return (bind) => holdsText('shape', bind(`{"table":${JSON.stringify(table)},`));
}

function toRecord(stored: StoredRecord): UndoRecord {
  // Records that the database made hold their checksums as numbers.
  const entries = JSON.parse(stored.entries) as (Snapshot | number)[][];
  return {
    id: Number(stored.id),
    importId: stored.import_id,
    sheet: stored.sheet,
    action: stored.action,
    shape: JSON.parse(stored.shape) as UndoShape,
    entries: entries.map((entry) => entry.map((part) => (part === null ? null : String(part)))),
  };
}
