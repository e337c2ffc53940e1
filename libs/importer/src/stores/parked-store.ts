import { Injectable } from '@nestjs/common';
import type { BatchRequest } from '#protocol';
import type { Session } from '../database/session.js';

interface ParkedRecord {
  last_row: number | string;
  progress: number;
  content: string;
}

/** Keeps a background import's batches, just as they were sent, until they have been applied. */
@Injectable()
export class ParkedStore {
  async add(
    session: Session,
    { id, sheet, progress, rows }: BatchRequest,
    position: number,
  ): Promise<void> {
    const content = Buffer.from(rows.buffer, rows.byteOffset, rows.length).toString();
    await session.execute(
      'INSERT INTO rowgate_parked (import_id, sheet, last_row, progress, content) VALUES (?, ?, ?, ?, ?)',
      [id, sheet, position, progress, content],
    );
  }

  /** The batch that follows a position, with the position that it leads to. */
  async next(
    session: Session,
    id: string,
    sheet: number,
    after: number,
  ): Promise<{ batch: BatchRequest; position: number } | undefined> {
    const [record] = await session.select<ParkedRecord>(
      `SELECT last_row, progress, content FROM rowgate_parked
       WHERE import_id = ? AND sheet = ? AND last_row > ? ORDER BY last_row LIMIT 1`,
      [id, sheet, after],
    );
    if (!record) return undefined;
    const batch = {
      id,
      sheet,
      after,
      progress: record.progress,
      rows: Buffer.from(record.content),
    };
    return { batch, position: Number(record.last_row) };
  }

  async remove(session: Session, id: string, sheet: number, position: number): Promise<void> {
    await session.execute(
      'DELETE FROM rowgate_parked WHERE import_id = ? AND sheet = ? AND last_row = ?',
      [id, sheet, position],
    );
  }
}
