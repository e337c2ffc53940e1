import type { ImportState, ImportStatus, SheetState, SheetStatus } from '#protocol';

/** Drivers give a BIGINT as a number or as text, depending on their settings. */
type Big = number | string;

export interface ImportRecord {
  id: string;
  status: ImportStatus;
  reason: string | null;
  sender: string | null;
  file_name: string;
  file_size: Big;
  fingerprint: string;
  started_at: Big;
  updated_at: Big;
  revision: Big;
}

export interface SheetRecord {
  import_id: string;
  name: string;
  importer: string;
  status: SheetStatus;
  expected_rows: Big | null;
  last_row: Big;
  progress: number;
  created: Big;
  updated: Big;
  unchanged: Big;
  skipped: Big;
  failed: Big;
  no_undo: string | null;
}

export function toImportState(record: ImportRecord, sheets: readonly SheetRecord[]): ImportState {
  return {
    id: record.id,
    status: record.status,
    reason: record.reason ?? undefined,
    file: {
      name: record.file_name,
      size: Number(record.file_size),
      fingerprint: record.fingerprint,
    },
    sheets: sheets.map(toSheetState),
    startedAt: Number(record.started_at),
    updatedAt: Number(record.updated_at),
    revision: Number(record.revision),
  };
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
    expectedRows: record.expected_rows === null ? undefined : Number(record.expected_rows),
    read: Object.values(outcomes).reduce((sum, count) => sum + count),
    ...outcomes,
    noUndo: record.no_undo ?? undefined,
  };
}
