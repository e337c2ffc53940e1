import { Injectable } from '@nestjs/common';
import { msg } from '#messages';
import { KeyedError } from '#protocol';
import type { InsertedRows } from '../database/inserter.js';
import type { Session } from '../database/session.js';
import type { Snapshot } from '../database/snapshots.js';
import { inJsonLists } from '../database/statement-limits.js';
import { OwnTable, type Big } from './own-table.js';
import {
  toUndoShape,
  type Shape,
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

  async add(
    session: Session,
    { importId, sheet }: Origin,
    action: UndoAction,
    shape: Shape,
    entries: readonly UndoEntry[],
  ): Promise<void> {
    const { dialect } = session;
    const common = {
      import_id: importId,
      sheet,
      action,
      shape: JSON.stringify(toUndoShape(shape)),
    };
    for (const { json, count } of inJsonLists(dialect, entries)) {
      if (count === 1 && Buffer.byteLength(json) > dialect.maxPacketBytes / 2) {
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
    if (!stored) return undefined;
    // Records that the database made hold their checksums as numbers.
    const entries = JSON.parse(stored.entries) as (Snapshot | number)[][];
    return {
      id: Number(stored.id),
      action: stored.action,
      shape: JSON.parse(stored.shape) as UndoShape,
      entries: entries.map((entry) => entry.map((part) => (part === null ? null : String(part)))),
    };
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
