import { messageBehind, msg, type Message } from '#messages';
import type { Mode, RunKind } from './plans.js';
import type { Remark } from './remarks.js';

export const OUTCOMES = ['created', 'updated', 'unchanged', 'skipped', 'failed'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** `read` is always the sum of the outcomes. */
export type Counts = Record<'read' | Outcome, number>;

export const IMPORT_STATUSES = [
  'receiving',
  'running',
  'interrupted',
  'completed',
  'cancelled',
  'failed',
  'undoing',
  'undone',
] as const;
export type ImportStatus = (typeof IMPORT_STATUSES)[number];
export type SheetStatus = 'waiting' | ImportStatus;

export interface FileInfo {
  name: string;
  size: number;
  /** A hash of every byte, which ties a resumed import to the same file. */
  fingerprint: string;
}

/** How much of a background import's sheet the server has received. */
export interface Parked {
  position: number;
  progress: number;
  rows: number;
  isComplete: boolean;
}

export type Guard = 'allowEmpty' | 'lastRow';

export interface UndoState {
  /** The changes to take back: one for each row that was created, updated or removed. */
  total: number;
  /** How many have been dealt with, those left alone included. */
  done: number;
  leftAlone: number;
}

export interface SheetState extends Counts {
  name: string;
  importer: string;
  /** The importer's label when the import began, unless that was just its name. */
  importerLabel?: string;
  mode: Mode;
  status: SheetStatus;
  /** The number of the last source row that is committed. */
  position: number;
  /** How much of the sheet lies before `position`, from 0 to 1. */
  progress: number;
  expectedRows?: number;
  parked?: Parked;
  /** These three are as in its plan. */
  allowEmpty?: boolean;
  cutOffAt?: number;
  fromFailedRows?: boolean;
  /** What the counts don't tell of rows that did not fail. */
  remarks?: Remark[];
  /** How many stored rows `replace` took out. */
  removed?: number;
  /** What a dry run of it can't foresee. */
  blindSpot?: string;
  blindSpotI18n?: Message;
  /** Why this sheet can't be undone, when that is so. */
  noUndo?: string;
  noUndoI18n?: Message;
  /** Stands for its table's definition, by which the server notices a change. */
  tableVersion?: string;
}

export interface ImportState extends Required<RunKind> {
  id: string;
  status: ImportStatus;
  file: FileInfo;
  sheets: SheetState[];
  /** Why the import failed or was interrupted, or why its undo stopped. */
  reason?: string;
  reasonI18n?: Message;
  /** Set when failed rows have rolled an all-or-nothing import back. */
  rolledBack?: boolean;
  /** Set when a guard has stopped it, and every table is as it was. It names the option that lifts the guard. */
  guard?: Guard;
  /** How often a server has died over its job, and the furthest that the job has come. */
  crashes?: { count: number; furthest: number };
  undo?: UndoState;
  /** Set while it waits for a turn on its server. The next to be served has 1. */
  queuePlace?: number;
  /** The size of the batches that the server has taken. */
  receivedBytes: number;
  /** People's names, as they were at the time. */
  startedBy?: string;
  cancelledBy?: string;
  undoneBy?: string;
  /** As in its plan. */
  review?: boolean;
  retryOf?: string;
  /** The import that took on its failed rows. Missing again once that is undone. */
  retriedAs?: string;
  /** When its undo data, parked batches and failed rows go. Missing once they have. */
  expiresAt?: number;
  /** Milliseconds since 1970. */
  startedAt: number;
  updatedAt: number;
  /** Grows with every change, so that a late message can be told from a new one. */
  revision: number;
}

/** What people know a sheet's importer as. */
export function importerLabelOf({ importer, importerLabel }: SheetState): string {
  return importerLabel ?? importer;
}

/** Whether it will take no more rows. */
export function hasEnded(status: SheetStatus): boolean {
  return !['waiting', 'receiving', 'running', 'interrupted'].includes(status);
}

/** Whether it is changing without anyone having to act. */
export function isBusy(status: SheetStatus): boolean {
  return status === 'receiving' || status === 'running' || status === 'undoing';
}

/** Whether the server has every row of a background import, and so needs the sender no more. */
export function isFullyParked({ sheets }: ImportState): boolean {
  return sheets.every(({ parked }) => parked?.isComplete);
}

/** Gives nothing if an undo may be asked for. */
export function whyNoUndo(state: ImportState): Message | undefined {
  if (state.dryRun) return msg('undo.dryRun');
  if (state.expiresAt === undefined) return msg('undo.expired');
  const { noUndo, noUndoI18n } =
    state.sheets.find(
      (sheet) => sheet.created + sheet.updated + (sheet.removed ?? 0) > 0 && sheet.noUndo,
    ) ?? {};
  return noUndo === undefined ? undefined : messageBehind(noUndo, noUndoI18n);
}

/** Gives nothing if its failed rows may be retried. */
export function whyNoRetry({
  dryRun,
  status,
  atomic,
  retriedAs,
}: ImportState): Message | undefined {
  if (dryRun) return msg('retry.dryRun');
  if (!hasEnded(status)) return msg('retry.notEnded');
  if (status === 'undoing' || status === 'undone') return msg('retry.undone');
  if (atomic && status !== 'completed') return msg('retry.rolledBack');
  if (retriedAs === undefined) return undefined;
  return msg('retry.done', { retriedAs });
}

export function noCounts(): Counts {
  return { read: 0, created: 0, updated: 0, unchanged: 0, skipped: 0, failed: 0 };
}

export function sumCounts(parts: readonly Counts[]): Counts {
  const total = noCounts();
  for (const part of parts) {
    total.read += part.read;
    for (const outcome of OUTCOMES) total[outcome] += part[outcome];
  }
  return total;
}
