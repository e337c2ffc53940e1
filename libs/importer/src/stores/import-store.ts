import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import {
  OUTCOMES,
  type ImportPage,
  type ImportState,
  type ListRequest,
  type SheetState,
} from '#protocol';
import { scopeLines, type ImportAccess } from '../access/binding.js';
import type { View } from '../access/permissions.js';
import { groupBy } from '../common/group-by.js';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import {
  importDetails,
  sheetDetails,
  toImportState,
  unknownImport,
  type ImportRecord,
  type SheetRecord,
} from './import-records.js';
import { listCondition } from './import-search.js';
import { insertRecords } from './insert-records.js';
import { NEW_TIMELINE, type Timeline } from './timeline.js';

export interface StoredImport {
  state: ImportState;
  /** The connection or job that may move it on. Missing once it has ended or been interrupted. */
  owner?: string;
}

export interface TimedImport extends StoredImport {
  timeline: Timeline;
}

/** Reads and writes the state of imports. It decides nothing. */
@Injectable()
export class ImportStore {
  constructor(private readonly database: Database) {}

  async add(
    session: Session,
    { state, owner }: StoredImport,
    { userKey, bindings }: ImportAccess,
  ): Promise<void> {
    const { id, file, sheets } = state;
    const record = {
      id,
      user_key: userKey,
      is_review: state.review ? 1 : 0,
      status: state.status,
      owner: owner ?? null,
      file_name: file.name,
      file_size: file.size,
      fingerprint: file.fingerprint,
      started_at: state.startedAt,
      updated_at: state.updatedAt,
      revision: state.revision,
      expires_at: state.expiresAt ?? null,
      details: importDetails(state),
      timeline: JSON.stringify(NEW_TIMELINE),
    };
    await insertRecords(
      session,
      this.database.dialect,
      `rowgate_imports (${Object.keys(record).join(', ')})`,
      [Object.values(record)],
    );
    await insertRecords(
      session,
      this.database.dialect,
      'rowgate_sheets (import_id, sheet, name, importer, scope, status, details)',
      sheets.map((sheet, index) => [
        id,
        index,
        sheet.name,
        sheet.importer,
        scopeLines(bindings[index]?.scope ?? {}).join(''),
        sheet.status,
        sheetDetails(sheet),
      ]),
    );
  }

  /** Takes the import's lock, which every change to it needs, until the transaction ends. */
  lock(session: Session, id: string): Promise<TimedImport> {
    return this.read(session, id, this.database.dialect.lockClause);
  }

  async get(session: Session, id: string): Promise<ImportState> {
    return (await this.read(session, id, '')).state;
  }

  /** Leaves out those that don't exist. */
  async getMany(session: Session, ids: readonly string[]): Promise<StoredImport[]> {
    const records = await session.select<ImportRecord>(
      `SELECT * FROM rowgate_imports WHERE id IN (${ids.map(() => '?').join(', ')})`,
      [...ids],
    );
    const sheets = await this.sheetsOf(session, records, '');
    return records.map((record) => ({
      state: toImportState(record, sheets.get(record.id) ?? []),
      owner: record.owner ?? undefined,
    }));
  }

  getTimed(session: Session, id: string): Promise<TimedImport> {
    return this.read(session, id, '');
  }

  /** Writes the import, and those of its sheets that have changed. */
  async save(
    session: Session,
    before: ImportState,
    { state, owner, timeline }: TimedImport,
  ): Promise<void> {
    await session.execute(
      `UPDATE rowgate_imports SET status = ?, reason = ?, owner = ?, updated_at = ?, revision = ?,
         expires_at = ?, details = ?, timeline = ?, received_bytes = ? WHERE id = ?`,
      [
        state.status,
        state.reason ?? null,
        owner ?? null,
        state.updatedAt,
        state.revision,
        state.expiresAt ?? null,
        importDetails(state),
        JSON.stringify(timeline),
        state.receivedBytes,
        state.id,
      ],
    );
    for (const [index, sheet] of state.sheets.entries()) {
      if (!isDeepStrictEqual(sheet, before.sheets[index]))
        await this.saveSheet(session, state.id, index, sheet);
    }
  }

  async importersUsed(session: Session): Promise<string[]> {
    const records = await session.select<{ importer: string }>(
      'SELECT DISTINCT importer FROM rowgate_sheets',
    );
    return records.map(({ importer }) => importer);
  }

  /** Newest first. */
  async list(session: Session, view: View, request: ListRequest): Promise<ImportPage> {
    const { text, parameters } = listCondition(view, request);
    const [count] = await session.select<{ total: number | string }>(
      `SELECT COUNT(*) AS total FROM rowgate_imports WHERE ${text}`,
      parameters,
    );
    const records = await session.select<ImportRecord>(
      `SELECT * FROM rowgate_imports WHERE ${text}
       ORDER BY started_at DESC, id DESC LIMIT ${request.limit} OFFSET ${request.offset}`,
      parameters,
    );
    const sheets = await this.sheetsOf(session, records, '');
    return {
      imports: records.map((record) => toImportState(record, sheets.get(record.id) ?? [])),
      total: Number(count?.total),
    };
  }

  private async read(session: Session, id: string, lock: string): Promise<TimedImport> {
    const [record] = await session.select<ImportRecord>(
      `SELECT * FROM rowgate_imports WHERE id = ?${lock}`,
      [id],
    );
    if (!record) throw unknownImport(id);
    const sheets = await this.sheetsOf(session, [record], lock);
    return {
      state: toImportState(record, sheets.get(id) ?? []),
      owner: record.owner ?? undefined,
      timeline: JSON.parse(record.timeline) as Timeline,
    };
  }

  private async sheetsOf(
    session: Session,
    imports: readonly ImportRecord[],
    lock: string,
  ): Promise<Map<string, SheetRecord[]>> {
    if (imports.length === 0) return new Map();
    const records = await session.select<SheetRecord>(
      `SELECT * FROM rowgate_sheets WHERE import_id IN (${imports.map(() => '?').join(', ')})
       ORDER BY import_id, sheet${lock}`,
      imports.map(({ id }) => id),
    );
    return groupBy(records, (record) => record.import_id);
  }

  private async saveSheet(
    session: Session,
    id: string,
    index: number,
    sheet: SheetState,
  ): Promise<void> {
    const counts = OUTCOMES.map((outcome) => sheet[outcome]);
    await session.execute(
      `UPDATE rowgate_sheets SET status = ?, last_row = ?, progress = ?, details = ?,
         ${OUTCOMES.map((outcome) => `${outcome} = ?`).join(', ')}
       WHERE import_id = ? AND sheet = ?`,
      [sheet.status, sheet.position, sheet.progress, sheetDetails(sheet), ...counts, id, index],
    );
  }
}
