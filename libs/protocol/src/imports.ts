import type { Conventions, ReadOptions } from './reading.js';

export const OUTCOMES = ['created', 'updated', 'unchanged', 'skipped', 'failed'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** `read` is always the sum of the outcomes. */
export type Counts = Record<'read' | Outcome, number>;

export type ImportStatus = 'running' | 'interrupted' | 'completed' | 'cancelled' | 'failed';
export type SheetStatus = 'waiting' | ImportStatus;

export interface FileInfo {
  name: string;
  size: number;
  /** A hash of every byte, which ties a resumed import to the same file. */
  fingerprint: string;
}

export interface ColumnPlan {
  header: string;
  /** The field that this column fills. A column without one is left out. */
  field?: string;
  conventions?: Conventions;
}

export interface SheetPlan {
  name: string;
  importer: string;
  /** One for each of the sheet's columns, by position. */
  columns: ColumnPlan[];
  reading: ReadOptions;
  /** About how many rows it has, by which a file's progress weighs its sheets. */
  expectedRows?: number;
}

/** Everything that was decided before the first row. It never changes afterwards. */
export interface ImportPlan {
  sheets: SheetPlan[];
}

export interface SheetState extends Counts {
  name: string;
  importer: string;
  status: SheetStatus;
  /** The number of the last source row that is committed. */
  position: number;
  /** How much of the sheet lies before `position`, from 0 to 1. */
  progress: number;
  expectedRows?: number;
  /** Why this sheet can't be undone, when that is so. */
  noUndo?: string;
}

export interface ImportState {
  id: string;
  status: ImportStatus;
  file: FileInfo;
  sheets: SheetState[];
  /** Why the import failed or was interrupted. */
  reason?: string;
  /** Milliseconds since 1970. */
  startedAt: number;
  updatedAt: number;
  /** Grows with every change, so that a late message can be told from a new one. */
  revision: number;
}

export function hasEnded(status: SheetStatus): boolean {
  return status === 'completed' || status === 'cancelled' || status === 'failed';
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
