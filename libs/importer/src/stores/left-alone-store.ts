import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { LeftAloneRequest, LeftAloneRow } from '#protocol';
import { groupBy } from '../common/group-by.js';
import type { Session } from '../database/session.js';
import type { Snapshot } from '../database/snapshots.js';
import { OwnTable, type Big } from './own-table.js';
import type { UndoEntry, UndoRecord } from './undo-record.js';

/** The key of a row that undo left alone, and what to tell the person. */
export interface LeftAloneEntry {
  key: Snapshot[];
  report: LeftAloneRow;
}

/** Which rows of a table are meant, and by which columns. */
export interface ReportedRows {
  table: string;
  key: readonly string[];
  /** Whether they were left in the table, could not be put back into it, or came back altered. */
  fate: 'kept' | 'missing' | 'altered';
}

export const LEFT_ALONE = new OwnTable<{
  id: Big;
  import_id: string;
  row_hash: string;
  report: string;
}>('rowgate_left_alone');

/** How a hash spells each. Version 1 had the first two. */
const FATES = { kept: false, missing: true, altered: 'altered' };

const HASHES_PER_QUERY = 1000;

/** Keeps what an import's latest undo has left alone. */
@Injectable()
export class LeftAloneStore {
  async clear(session: Session, id: string): Promise<void> {
    await LEFT_ALONE.delete(session, { import_id: id });
  }

  add(
    session: Session,
    id: string,
    { action, shape }: UndoRecord,
    entries: readonly LeftAloneEntry[],
  ): Promise<void> {
    const fate = action === 'deleted' ? 'missing' : 'kept';
    const records = entries.map(({ key, report }) => ({
      import_id: id,
      row_hash: hashOf({ ...shape, fate: report.code === 'altered' ? 'altered' : fate }, key),
      report: JSON.stringify(report),
    }));
    return LEFT_ALONE.insert(session, records);
  }

  /** The entries for which `keyOf` gives the key of a row that has been left alone already. */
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
      const found = await LEFT_ALONE.select(session, {
        select: ['DISTINCT row_hash'],
        where: [{ import_id: id }, (bind) => `row_hash IN ${bind(some)}`],
      });
      for (const { row_hash: hash } of found) reported.push(...(byHash.get(hash) ?? []));
    }
    return reported;
  }

  async page(session: Session, { id, offset, limit }: LeftAloneRequest): Promise<LeftAloneRow[]> {
    const records = await LEFT_ALONE.select(session, {
      where: { import_id: id },
      orderBy: { id: 'ASC' },
      limit,
      offset,
    });
    return records.map(({ report }) => JSON.parse(report) as LeftAloneRow);
  }
}

function hashOf({ table, key: names, fate }: ReportedRows, key: readonly Snapshot[]): string {
  return createHash('sha256')
    .update(JSON.stringify([table, names, FATES[fate], key]))
    .digest('hex')
    .slice(0, 32);
}
