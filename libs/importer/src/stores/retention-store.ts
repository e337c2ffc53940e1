import { Injectable } from '@nestjs/common';
import type { Session } from '../database/session.js';
import { ACCESS } from './access-store.js';
import { CHANGES } from './change-store.js';
import { FAILURES } from './failure-store.js';
import { IMPORTS, SHEETS } from './import-records.js';
import { LEFT_ALONE } from './left-alone-store.js';
import type { Big, OwnTable } from './own-table.js';
import { PARKED } from './parked-store.js';
import { PLANS } from './plan-store.js';
import { REPLACEMENTS } from './replacement-store.js';
import { UNDO } from './undo-store.js';

interface DataTable {
  table: OwnTable<{ import_id: string }>;
  /** A column by which it can be emptied bit by bit. */
  order: string;
  rowsAtOnce: number;
}

export const DATA_KINDS = ['undo', 'parked', 'failures', 'changes', 'leftAlone'] as const;

export type DataKind = (typeof DATA_KINDS)[number];

/** Each table that holds people's data. */
const DATA_TABLES: Record<DataKind, DataTable> = {
  undo: { table: UNDO, order: 'id', rowsAtOnce: 100 },
  parked: { table: PARKED, order: 'last_row', rowsAtOnce: 20 },
  failures: { table: FAILURES, order: 'source_row', rowsAtOnce: 5000 },
  changes: { table: CHANGES, order: 'source_row', rowsAtOnce: 5000 },
  leftAlone: { table: LEFT_ALONE, order: 'id', rowsAtOnce: 5000 },
};

/** Removes what is kept of an import. */
@Injectable()
export class RetentionStore {
  /** The imports that nobody works on, and whose data is due to go. */
  async findExpired(session: Session): Promise<string[]> {
    const records = await IMPORTS.select(session, {
      select: ['id'],
      where: [
        { is_cleared: 0 },
        (bind) => `owner IS NULL AND (expires_at IS NULL OR expires_at < ${bind(Date.now())})`,
      ],
    });
    return records.map(({ id }) => id);
  }

  /** Removes as much as suits one short transaction, and says whether that was the last. */
  async removeSome(session: Session, kind: DataKind, id: string): Promise<boolean> {
    const { table, order, rowsAtOnce } = DATA_TABLES[kind];
    const own = { import_id: id };
    const bound = await table.first<{ last: Big }>(session, {
      select: [`${order} AS last`],
      where: own,
      orderBy: { [order]: 'ASC' },
      offset: rowsAtOnce,
    });
    const last = Number(bound?.last ?? Number.MAX_SAFE_INTEGER);
    await table.delete(session, [own, (bind) => `${order} <= ${bind(last)}`]);
    return bound === undefined;
  }

  async markCleared(session: Session, id: string): Promise<void> {
    await REPLACEMENTS.delete(session, { import_id: id });
    await IMPORTS.update(session, { is_cleared: 1 }, { id });
  }

  async removeImport(session: Session, id: string): Promise<void> {
    await IMPORTS.delete(session, { id });
    for (const table of [SHEETS, ACCESS, PLANS]) await table.delete(session, { import_id: id });
  }
}
