import { msg } from '#messages';
import {
  KeyedError,
  type ImportState,
  type ImportStatus,
  type RowgateError,
  type SheetState,
  type SheetStatus,
} from '#protocol';
import { OwnTable, type Big } from './own-table.js';

export interface ImportRecord {
  id: string;
  user_key: string;
  is_review: number;
  is_cleared: number;
  status: ImportStatus;
  reason: string | null;
  details: string;
  timeline: string;
  owner: string | null;
  file_name: string;
  file_size: Big;
  received_bytes: Big;
  fingerprint: string;
  started_at: Big;
  updated_at: Big;
  expires_at: Big | null;
  revision: Big;
}

export interface SheetRecord {
  import_id: string;
  sheet: number;
  scope: string;
  name: string;
  importer: string;
  status: SheetStatus;
  last_row: Big;
  progress: number;
  created: Big;
  updated: Big;
  unchanged: Big;
  skipped: Big;
  failed: Big;
  details: string;
}

export const IMPORTS = new OwnTable<ImportRecord>('rowgate_imports');
export const SHEETS = new OwnTable<SheetRecord>('rowgate_sheets');

/** What no query looks into is kept as JSON. */
const IMPORT_DETAILS = [
  'dryRun',
  'background',
  'atomic',
  'review',
  'rolledBack',
  'guard',
  'crashes',
  'reasonI18n',
  'undo',
  'queuePlace',
  'startedBy',
  'cancelledBy',
  'undoneBy',
  'retryOf',
  'retriedAs',
] as const;
type ImportDetails = Pick<ImportState, (typeof IMPORT_DETAILS)[number]>;
const SHEET_DETAILS = [
  'importerLabel',
  'mode',
  'expectedRows',
  'parked',
  'allowEmpty',
  'cutOffAt',
  'fromFailedRows',
  'remarks',
  'removed',
  'blindSpot',
  'blindSpotI18n',
  'noUndo',
  'noUndoI18n',
  'tableVersion',
] as const;
type SheetDetails = Pick<SheetState, (typeof SHEET_DETAILS)[number]>;

export function importDetails(state: ImportState): string {
  return jsonOf(state, IMPORT_DETAILS);
}

export function sheetDetails(sheet: SheetState): string {
  return jsonOf(sheet, SHEET_DETAILS);
}

function jsonOf<State>(state: State, names: readonly (keyof State)[]): string {
  return JSON.stringify(Object.fromEntries(names.map((name) => [name, state[name]])));
}

export function toImportState(record: ImportRecord, sheets: readonly SheetRecord[]): ImportState {
  return {
    id: record.id,
    status: record.status,
    reason: record.reason ?? undefined,
    ...(JSON.parse(record.details) as ImportDetails),
    file: {
      name: record.file_name,
      size: Number(record.file_size),
      fingerprint: record.fingerprint,
    },
    sheets: sheets.map(toSheetState),
    receivedBytes: Number(record.received_bytes),
    startedAt: Number(record.started_at),
    updatedAt: Number(record.updated_at),
    expiresAt: record.expires_at === null ? undefined : Number(record.expires_at),
    revision: Number(record.revision),
  };
}

export function unknownImport(id: string): RowgateError {
  return new KeyedError('unknown_import', msg('import.unknown', { id }));
}

function toSheetState(record: SheetRecord): SheetState {
  const outcomes = {
    created: Number(record.created),
    updated: Number(record.updated),
    unchanged: Number(record.unchanged),
    skipped: Number(record.skipped),
    failed: Number(record.failed),
  };
  return {
    name: record.name,
    importer: record.importer,
    status: record.status,
    position: Number(record.last_row),
    progress: record.progress,

    read: Object.values(outcomes).reduce((sum, count) => sum + count),
    ...outcomes,
    ...(JSON.parse(record.details) as SheetDetails),
  };
}
