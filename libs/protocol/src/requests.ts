import type { Message } from '#messages';
import type { ImporterSettings } from './importer-settings.js';
import type { FileInfo, ImportState, ImportStatus } from './imports.js';
import type { NewTable } from './new-table.js';
import type { ImportPlan } from './plans.js';
import type { FailedRow, LeftAloneRow } from './rows.js';

/** Sent as socket.io's `auth` when connecting. */
export interface Handshake {
  version: number;
  token?: string;
}

export interface CreateTableRequest extends NewTable {
  /** The id of the import that is to fill it. If that is all or nothing and fails, the table goes again. */
  forImport?: string;
}

export interface ServerInfo {
  /** Where rows go, for people to read. It never holds a password. */
  database: string;
  /** Whether the importers are the built-in samples. */
  samples: boolean;
  /** These two are about this connection's user. */
  canCreateTables: boolean;
  canEditImporters: boolean;
  /** Whether people sign in with a token here, and so can sign out. */
  needsToken: boolean;
  /** How long the token has left, if it expires. A span, since a browser's clock may be wrong. */
  expiresInMs?: number;
  user: { name: string; role: 'admin' | 'importer' };
}

export interface RefreshRequest {
  /** Another token of the same user. */
  token: string;
}

export interface ImportRef {
  id: string;
}

export interface ImportersRequest {
  /** Asks for this importer alone, and for a refusal if it is unknown. */
  name?: string;
}

export interface ImporterRef {
  importer: string;
}

export interface EditImporterRequest extends ImporterRef {
  /** Replaces what was stored. */
  settings: ImporterSettings;
  /** That of the settings which were edited. If others have been stored since, nothing is replaced. */
  settingsVersion?: string;
}

/** About the rows that a relation field can name. */
export interface ChoicesRequest extends ImporterRef {
  field: string;
  /** Only names that hold this text. */
  search?: string;
  /** Up to `MAX_PAGE_SIZE` names to look up, as an import would. */
  names?: string[];
}

export interface Choices {
  /** In order, and at most `MAX_PAGE_SIZE`. */
  options: string[];
  /** Set if this user may name a row, but not see which there are. `options` is then empty. */
  isUnlisted?: boolean;
  /** Those of `names` that find no row. */
  unknown: string[];
}

export interface TableRowsRequest extends ImporterRef, PageRequest {}

/** Rows as they are stored now, the highest primary key first. Only the importer's columns show. */
export interface TableRows {
  columns: string[];
  /** Long values are cut short, and end in an ellipsis. */
  rows: (string | null)[][];
  hasMore: boolean;
}

export interface CheckRequest {
  plan: ImportPlan;
}

/** What a person should know before a sheet is imported. */
export interface SheetPreview {
  noUndo?: string;
  noUndoI18n?: Message;
  /** The fields by which rows will be matched, in a mode that does so. */
  key?: string[];
  /** How many rows `replace` would remove now. */
  removes?: number;
  /** What a dry run can't foresee. */
  blindSpot?: string;
  blindSpotI18n?: Message;
}

export interface PlanPreview {
  sheets: SheetPreview[];
  /** The positions of the plan's sheets, ordered so that each follows those that it refers to. */
  order: number[];
}

export interface CancelRequest extends ImportRef {
  /** Also undoes the rows so far. */
  undo?: boolean;
}

export interface SheetRef extends ImportRef {
  sheet: number;
}

export interface LeftAloneRequest extends ImportRef, PageRequest {}

export interface LeftAlonePage {
  rows: LeftAloneRow[];
}

export interface StartRequest extends ImportRef {
  file: FileInfo;
  plan: ImportPlan;
}

export interface ResumeRequest extends ImportRef {
  fingerprint: string;
}

export interface SendingLimits {
  /** How many batches may await their acknowledgement. */
  window: number;
  maxBatchBytes: number;
  maxBatchRows: number;
}

/** The right to send an import's rows on this connection. */
export interface Grant {
  state: ImportState;
  limits: SendingLimits;
}

export interface BatchRequest extends ImportRef {
  sheet: number;
  /** The position that this batch follows. */
  after: number;
  /** How much of the sheet lies before the batch's end, from 0 to 1. */
  progress: number;
  /** `WireRow[]` as UTF-8 JSON: socket.io would walk every cell of a plain array. */
  rows: Uint8Array;
  /** Present if `rows` is compressed. */
  encoding?: 'gzip';
}

export interface BatchAck {
  state: ImportState;
  /** How long the server worked on the batch, waiting aside. */
  workMs: number;
  /** From its arrival to this answer. The rest of the sender's wait was spent on the line. */
  heldMs: number;
}

export interface FinishRequest extends ImportRef {
  sheet: number;
  /** The last row that the client sent. The server must agree, or rows were lost. */
  position: number;
}

export interface FailRequest extends ImportRef {
  reason: string;
  reasonI18n?: Message;
}

export interface WatchRequest {
  /** The import to follow. Without it, all of them. */
  id?: string;
}

export interface PageRequest {
  offset: number;
  limit: number;
}

export interface ListRequest extends PageRequest {
  /** Each word must be in the id, or in the name of the file, an importer, a sheet or a person. */
  search?: string;
  statuses?: ImportStatus[];
  /** Only the imports of this very file. */
  fingerprint?: string;
}

export interface ImportPage {
  imports: ImportState[];
  total: number;
}

export interface ImportDetails {
  state: ImportState;
  plan: ImportPlan;
  /** How many rows had been read at some moments since the start: at most 120, in order. */
  timeline: [ms: number, read: number][];
}

export interface FailuresRequest extends ImportRef {
  sheet: number;
  /** Gives the failed rows below this row number. */
  after: number;
  limit: number;
  /** For a retry, also gives the rows that it left out or never reached, as they last failed. */
  remaining?: boolean;
}

export interface FailurePage {
  rows: FailedRow[];
}
