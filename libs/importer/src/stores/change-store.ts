import { Injectable } from '@nestjs/common';
import type { RowChange, SheetRef } from '#protocol';
import type { Session } from '../database/session.js';
import { OwnTable, type Big } from './own-table.js';

interface ChangeRecord {
  import_id: string;
  sheet: number;
  source_row: Big;
  content: string;
}

export const CHANGES = new OwnTable<ChangeRecord>('rowgate_changes');

/** Keeps a dry run's sample of changes. */
@Injectable()
export class ChangeStore {
  add(session: Session, id: string, sheet: number, changes: readonly RowChange[]): Promise<void> {
    const records = changes.map((change) => ({
      import_id: id,
      sheet,
      source_row: change.number,
      content: JSON.stringify(change),
    }));
    return CHANGES.insert(session, records);
  }

  async all(session: Session, { id, sheet }: SheetRef): Promise<RowChange[]> {
    const records = await CHANGES.select(session, {
      where: { import_id: id, sheet },
      orderBy: { source_row: 'ASC' },
    });
    return records.map(({ content }) => JSON.parse(content) as RowChange);
  }
}
