import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { LeftAloneRequest, LeftAloneRow } from '#protocol';
import { groupBy } from '../common/group-by.js';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import type { Snapshot } from '../database/snapshots.js';
import { insertRecords } from './insert-records.js';
import type { UndoAction, UndoEntry, UndoRecord, UndoShape } from './undo-record.js';

interface StoredRecord {
  id: number | string;
  action: UndoAction;
  shape: string;
  entries: string;
}

/** An entry that undo left alone, with its row's key and what to tell the person. */
export interface LeftAloneEntry {
  entry: UndoEntry;
  key: Snapshot[];
  report: LeftAloneRow;
}

/** Which rows of a table are meant, and by which columns. */
export interface ReportedRows {
  table: string;
  key: readonly string[];
  /** Rows that `replace` removed and that could not be put back, rather than ones in the table. */
  wasRemoved: boolean;
}

const HASHES_PER_QUERY = 1000;

/** Reads undo records, and keeps what an undo has left alone. */
@Injectable()
export class UndoStore {
  constructor(private readonly database: Database) {}

  /** Makes every record due again, and gives how many entries they hold. */
  async beginPass(session: Session, id: string): Promise<number> {
    await session.execute('DELETE FROM rowgate_left_alone WHERE import_id = ?', [id]);
    await session.execute(
      'UPDATE rowgate_undo SET is_tried = 0 WHERE import_id = ? AND is_tried = 1',
      [id],
    );
    const [sum] = await session.select<{ total: number | string | null }>(
      'SELECT SUM(entry_count) AS total FROM rowgate_undo WHERE import_id = ?',
      [id],
    );
    return Number(sum?.total ?? 0);
  }

  /** The newest record that this pass has not dealt with. */
  async next(session: Session, id: string): Promise<UndoRecord | undefined> {
    const [stored] = await session.select<StoredRecord>(
      `SELECT id, action, shape, entries FROM rowgate_undo WHERE import_id = ? AND is_tried = 0
       ORDER BY id DESC LIMIT 1`,
      [id],
    );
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
    const due = 'SELECT 1 FROM rowgate_undo WHERE id = ? AND is_tried = 0';
    return (await session.select(due, [id])).length > 0;
  }

  /** Keeps only what was left alone, so that a later undo can try it again. */
  async settle(session: Session, record: UndoRecord, left: readonly UndoEntry[]): Promise<void> {
    if (left.length === 0) {
      await session.execute('DELETE FROM rowgate_undo WHERE id = ?', [record.id]);
      return;
    }
    await session.execute(
      'UPDATE rowgate_undo SET entries = ?, entry_count = ?, is_tried = 1 WHERE id = ?',
      [JSON.stringify(left), left.length, record.id],
    );
  }

  report(
    session: Session,
    id: string,
    { action, shape }: UndoRecord,
    leftAlone: readonly LeftAloneEntry[],
  ): Promise<void> {
    const rows = { table: shape.table, key: shape.key, wasRemoved: action === 'deleted' };
    const records = leftAlone.map(({ key, report }) => [
      id,
      hashOf(rows, key),
      JSON.stringify(report),
    ]);
    return insertRecords(
      session,
      this.database.dialect,
      'rowgate_left_alone (import_id, row_hash, report)',
      records,
    );
  }

  /** The entries for which `keyOf` gives the key of a row that this pass has already left alone. */
  async findReported(
    session: Session,
    id: string,
    rows: ReportedRows,
    entries: readonly UndoEntry[],
    keyOf: (entry: UndoEntry) => Snapshot[],
  ): Promise<UndoEntry[]> {
    const byHash = groupBy(entries, (entry) => hashOf(rows, keyOf(entry)));
    const hashes = [...byHash.keys()];
    const reported: UndoEntry[] = [];
    for (let start = 0; start < hashes.length; start += HASHES_PER_QUERY) {
      const some = hashes.slice(start, start + HASHES_PER_QUERY);
      const found = await session.select<{ row_hash: string }>(
        `SELECT DISTINCT row_hash FROM rowgate_left_alone
         WHERE import_id = ? AND row_hash IN (${some.map(() => '?').join(', ')})`,
        [id, ...some],
      );
      for (const { row_hash: hash } of found) reported.push(...(byHash.get(hash) ?? []));
    }
    return reported;
  }

  async leftAlone(
    session: Session,
    { id, offset, limit }: LeftAloneRequest,
  ): Promise<LeftAloneRow[]> {
    const records = await session.select<{ report: string }>(
      `SELECT report FROM rowgate_left_alone WHERE import_id = ? ORDER BY id LIMIT ${limit} OFFSET ${offset}`,
      [id],
    );
    return records.map(({ report }) => JSON.parse(report) as LeftAloneRow);
  }
}

function hashOf({ table, key: names, wasRemoved }: ReportedRows, key: readonly Snapshot[]): string {
  return createHash('sha256')
    .update(JSON.stringify([table, names, wasRemoved, key]))
    .digest('hex')
    .slice(0, 32);
}
