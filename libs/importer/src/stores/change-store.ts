import { Injectable } from '@nestjs/common';
import type { RowChange, SheetRef } from '#protocol';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import { insertRecords } from './insert-records.js';

/** Keeps a dry run's sample of changes. */
@Injectable()
export class ChangeStore {
  constructor(private readonly database: Database) {}

  add(session: Session, id: string, sheet: number, changes: readonly RowChange[]): Promise<void> {
    const records = changes.map((change) => [id, sheet, change.number, JSON.stringify(change)]);
    return insertRecords(
      session,
      this.database.dialect,
      'rowgate_changes (import_id, sheet, source_row, content)',
      records,
    );
  }

  async all(session: Session, { id, sheet }: SheetRef): Promise<RowChange[]> {
    const records = await session.select<{ content: string }>(
      'SELECT content FROM rowgate_changes WHERE import_id = ? AND sheet = ? ORDER BY source_row',
      [id, sheet],
    );
    return records.map(({ content }) => JSON.parse(content) as RowChange);
  }
}
