import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import {
  OUTCOMES,
  RowgateError,
  type ImportPage,
  type ImportPlan,
  type ImportState,
  type ListRequest,
  type SheetState,
} from '#protocol';
import { Database } from '../database/database.js';
import { groupBy } from '../database/group-by.js';
import type { Session } from '../database/session.js';
import {
  importDetails,
  sheetDetails,
  toImportState,
  type ImportRecord,
  type SheetRecord,
} from './import-records.js';
import { insertRecords } from './insert-records.js';

export interface StoredImport {
  state: ImportState;
  /** The connection or job that may move it on. Missing once it has ended or been interrupted. */
  owner?: string;
}

/** Reads and writes the state of imports. It decides nothing. */
@Injectable()
export class ImportStore {
  constructor(private readonly database: Database) {}

  async add(session: Session, { state, owner }: StoredImport, plan: ImportPlan): Promise<void> {
    const { id, status, file, startedAt, updatedAt, revision, sheets } = state;
    await session.execute(
      `INSERT INTO rowgate_imports (id, status, owner, file_name, file_size, fingerprint,
         started_at, updated_at, revision, expires_at, details) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      [
        id,
        status,
        owner,
        file.name,
        file.size,
        file.fingerprint,
        startedAt,
        updatedAt,
        revision,
        state.expiresAt,
        importDetails(state),
      ],
    );
    await session.execute('INSERT INTO rowgate_plans (import_id, plan) VALUES (?, ?)', [
      id,
      JSON.stringify(plan),
    ]);
    await insertRecords(
      session,
      this.database.dialect,
      'rowgate_sheets (import_id, sheet, name, importer, status, details)',
      sheets.map((sheet, index) => [
        id,
        index,
        sheet.name,
        sheet.importer,
        sheet.status,
        sheetDetails(sheet),
      ]),
    );
  }

  /** Takes the import's lock, which every change to it needs, until the transaction ends. */
  lock(session: Session, id: string): Promise<StoredImport> {
    return this.read(session, id, this.database.dialect.lockClause);
  }

  async get(session: Session, id: string): Promise<ImportState> {
    return (await this.read(session, id, '')).state;
  }

  async findPlan(session: Session, id: string): Promise<ImportPlan | undefined> {
    const [record] = await session.select<{ plan: string }>(
      'SELECT plan FROM rowgate_plans WHERE import_id = ?',
      [id],
    );
    return record && (JSON.parse(record.plan) as ImportPlan);
  }

  async getPlan(session: Session, id: string): Promise<ImportPlan> {
    const plan = await this.findPlan(session, id);
    if (!plan) throw unknownImport(id);
    return plan;
  }

  async removeEdits(session: Session, id: string): Promise<void> {
    const plan = await this.findPlan(session, id);
    if (!plan?.sheets.some(({ edits }) => edits)) return;
    const sheets = plan.sheets.map((sheet) => ({ ...sheet, edits: undefined }));
    await session.execute('UPDATE rowgate_plans SET plan = ? WHERE import_id = ?', [
      JSON.stringify({ ...plan, sheets }),
      id,
    ]);
  }

  /** Writes the import, and those of its sheets that have changed. */
  async save(session: Session, before: ImportState, { state, owner }: StoredImport): Promise<void> {
    await session.execute(
      `UPDATE rowgate_imports SET status = ?, reason = ?, owner = ?, updated_at = ?, revision = ?,
         expires_at = ?, details = ?       WHERE id = ?`,
      [
        state.status,
        state.reason ?? null,
        owner ?? null,
        state.updatedAt,
        state.revision,
        state.expiresAt ?? null,
        importDetails(state),
        state.id,
      ],
    );
    for (const [index, sheet] of state.sheets.entries()) {
      if (!isDeepStrictEqual(sheet, before.sheets[index]))
        await this.saveSheet(session, state.id, index, sheet);
    }
  }

  /** Newest first. */
  async list(session: Session, { offset, limit }: ListRequest): Promise<ImportPage> {
    const [count] = await session.select<{ total: number | string }>(
      'SELECT COUNT(*) AS total FROM rowgate_imports',
    );
    const records = await session.select<ImportRecord>(
      `SELECT * FROM rowgate_imports ORDER BY started_at DESC, id DESC LIMIT ${limit} OFFSET ${offset}`,
    );
    const sheets = await this.sheetsOf(session, records, '');
    return {
      imports: records.map((record) => toImportState(record, sheets.get(record.id) ?? [])),
      total: Number(count?.total),
    };
  }

  private async read(session: Session, id: string, lock: string): Promise<StoredImport> {
    const [record] = await session.select<ImportRecord>(
      `SELECT * FROM rowgate_imports WHERE id = ?${lock}`,
      [id],
    );
    if (!record) throw unknownImport(id);
    const sheets = await this.sheetsOf(session, [record], lock);
    return {
      state: toImportState(record, sheets.get(id) ?? []),
      owner: record.owner ?? undefined,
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

function unknownImport(id: string): RowgateError {
  return new RowgateError('unknown_import', `There is no import with the id ${id}.`);
}
