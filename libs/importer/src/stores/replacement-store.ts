import { Injectable } from '@nestjs/common';
import { Session } from '../database/session.js';
import { OwnTable } from './own-table.js';

/** A later import that has removed an earlier one's rows, and holds them in its own undo records. */
export interface Replacer {
  id: string;
  table: string;
}

export const REPLACEMENTS = new OwnTable<{
  import_id: string;
  replaced_by: string;
  table_name: string;
}>('rowgate_replacements');

/** Keeps which imports can't be undone before a later `replace` is. */
@Injectable()
export class ReplacementStore {
  /** An import that the replacer has met in another table already stays as it is. */
  async add(session: Session, ids: Iterable<string>, by: Replacer): Promise<void> {
    for (const id of ids) {
      const record = { import_id: id, replaced_by: by.id, table_name: by.table };
      await REPLACEMENTS.upsert(session, record, 'import_id', 'keep');
    }
  }

  /** With `lock`, it also sees what was committed after the transaction began. */
  async replacersOf(session: Session, id: string, { lock = false } = {}): Promise<Replacer[]> {
    const records = await REPLACEMENTS.select(session, { where: { import_id: id }, lock });
    return records.map(({ replaced_by, table_name }) => ({ id: replaced_by, table: table_name }));
  }

  async release(session: Session, replacerId: string): Promise<void> {
    await REPLACEMENTS.delete(session, { replaced_by: replacerId });
  }
}
