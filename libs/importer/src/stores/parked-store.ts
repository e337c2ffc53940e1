import { Injectable } from '@nestjs/common';
import type { BatchRequest } from '#protocol';
import type { Session } from '../database/session.js';
import { IMPORTS } from './import-records.js';
import { OwnTable, type Big } from './own-table.js';

interface ParkedRecord {
  import_id: string;
  sheet: number;
  last_row: Big;
  progress: number;
  content: string;
}

export const PARKED = new OwnTable<ParkedRecord>('rowgate_parked');

/** Keeps a background import's batches, just as they were sent, until they have been applied. */
@Injectable()
export class ParkedStore {
  async add(
    session: Session,
    { id, sheet, progress, rows }: BatchRequest,
    position: number,
  ): Promise<void> {
    const content = Buffer.from(rows.buffer, rows.byteOffset, rows.length).toString();
    await PARKED.insert(session, [{ import_id: id, sheet, last_row: position, progress, content }]);
  }

  /** The batch that follows a position, with the position that it leads to. */
  async next(
    session: Session,
    id: string,
    sheet: number,
    after: number,
  ): Promise<{ batch: BatchRequest; position: number } | undefined> {
    const record = await PARKED.first(session, {
      where: [{ import_id: id, sheet }, (bind) => `last_row > ${bind(after)}`],
      orderBy: { last_row: 'ASC' },
    });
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
    await PARKED.delete(session, { import_id: id, sheet, last_row: position });
  }

  /** What a user's other open background imports have received, applied or not. */
  bytesOfOthers(session: Session, userKey: string, id: string): Promise<number> {
    return IMPORTS.total(session, 'SUM(received_bytes)', [
      { user_key: userKey },
      (bind) => `status IN ${bind(['receiving', 'running', 'interrupted'])} AND id <> ${bind(id)}`,
      () =>
        '(SELECT import_id FROM rowgate_parked WHERE import_id = rowgate_imports.id LIMIT 1) IS NOT NULL',
    ]);
  }
}
