import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { ImportPage, ImportState, ListRequest, SheetState } from '#protocol';
import { groupBy } from '../common/group-by.js';
import type { Session } from '../database/session.js';
import { scopeLines, type ImportAccess, type View } from './authority.js';
import {
  importDetails,
  IMPORTS,
  sheetDetails,
  SHEETS,
  toImportState,
  unknownImport,
  type ImportRecord,
  type SheetRecord,
} from './import-records.js';
import { listConditions } from './import-search.js';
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
    await IMPORTS.insert(session, [record]);
    const sheetRecords = sheets.map((sheet, index) => ({
      import_id: id,
      sheet: index,
      name: sheet.name,
      importer: sheet.importer,
      scope: scopeLines(bindings[index]?.scope ?? {}).join(''),
      status: sheet.status,
      details: sheetDetails(sheet),
    }));
    await SHEETS.insert(session, sheetRecords);
  }

  /** Takes the import's lock, which every change to it needs, until the transaction ends. */
  lock(session: Session, id: string): Promise<TimedImport> {
    return this.read(session, id, true);
  }

  async get(session: Session, id: string): Promise<ImportState> {
    return (await this.read(session, id)).state;
  }

  /** Leaves out those that don't exist. */
  async getMany(session: Session, ids: readonly string[]): Promise<StoredImport[]> {
    const records = await IMPORTS.select(session, { where: (bind) => `id IN ${bind(ids)}` });
    const sheets = await this.sheetsOf(session, records);
    return records.map((record) => ({
      state: toImportState(record, sheets.get(record.id) ?? []),
      owner: record.owner ?? undefined,
    }));
  }

  getTimed(session: Session, id: string): Promise<TimedImport> {
    return this.read(session, id);
  }

  /** Writes the import, and those of its sheets that have changed. */
  async save(
    session: Session,
    before: ImportState,
    { state, owner, timeline }: TimedImport,
  ): Promise<void> {
    const values = {
      status: state.status,
      reason: state.reason ?? null,
      owner: owner ?? null,
      updated_at: state.updatedAt,
      revision: state.revision,
      expires_at: state.expiresAt ?? null,
      details: importDetails(state),
      timeline: JSON.stringify(timeline),
      received_bytes: state.receivedBytes,
    };
    await IMPORTS.update(session, values, { id: state.id });
    for (const [index, sheet] of state.sheets.entries()) {
      if (!isDeepStrictEqual(sheet, before.sheets[index]))
        await this.saveSheet(session, state.id, index, sheet);
    }
  }

  async importersUsed(session: Session): Promise<string[]> {
    const records = await SHEETS.select(session, { select: ['DISTINCT importer'] });
    return records.map(({ importer }) => importer);
  }

  /** Newest first. */
  async list(session: Session, view: View, request: ListRequest): Promise<ImportPage> {
    const where = listConditions(view, request);
    const total = await IMPORTS.total(session, 'COUNT(*)', where);
    const records = await IMPORTS.select(session, {
      where,
      orderBy: { started_at: 'DESC', id: 'DESC' },
      limit: request.limit,
      offset: request.offset,
    });
    const sheets = await this.sheetsOf(session, records);
    const imports = records.map((record) => toImportState(record, sheets.get(record.id) ?? []));
    return { imports, total };
  }

  /** The revision of each import that has changed since that time, by its id. */
  async revisionsSince(session: Session, time: number): Promise<Map<string, number>> {
    const records = await IMPORTS.select(session, {
      select: ['id', 'revision'],
      where: (bind) => `updated_at >= ${bind(time)}`,
    });
    return new Map(records.map(({ id, revision }) => [id, Number(revision)]));
  }

  private async read(session: Session, id: string, lock = false): Promise<TimedImport> {
    const [record] = await IMPORTS.select(session, { where: { id }, lock });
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
    lock = false,
  ): Promise<Map<string, SheetRecord[]>> {
    if (imports.length === 0) return new Map();
    const records = await SHEETS.select(session, {
      where: (bind) => `import_id IN ${bind(imports.map(({ id }) => id))}`,
      orderBy: { import_id: 'ASC', sheet: 'ASC' },
      lock,
    });
    return groupBy(records, (record) => record.import_id);
  }

  private async saveSheet(
    session: Session,
    id: string,
    index: number,
    sheet: SheetState,
  ): Promise<void> {
    const { status, position, progress, created, updated, unchanged, skipped, failed } = sheet;
    const counts = { created, updated, unchanged, skipped, failed };
    const values = {
      status,
      last_row: position,
      progress,
      details: sheetDetails(sheet),
      ...counts,
    };
    await SHEETS.update(session, values, { import_id: id, sheet: index });
  }
}
