import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import { insertRecords } from '../history/insert-records.js';
import type { UndoRecord } from './undo-record.js';

@Injectable()
export class UndoStore {
  constructor(private readonly database: Database) {}

  add(session: Session, id: string, sheet: number, records: readonly UndoRecord[]): Promise<void> {
    return insertRecords(
      session,
      this.database.dialect,
      'rowgate_undo (import_id, sheet, action, shape, entries)',
      records.map(({ action, shape, entries }) => [id, sheet, action, shape, entries]),
    );
  }
}
