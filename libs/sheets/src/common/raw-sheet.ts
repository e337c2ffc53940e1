import type { Epoch, FileOptions, SourceRow } from '#protocol';
import type { Sheet } from './types.js';

/** What each format's reader gives: rows, before anything is known about a header. */
export interface RawWorkbook {
  format: string;
  reading: FileOptions;
  sheets: RawSheet[];
}

export interface RawSheet {
  name: string;
  hidden: boolean;
  /** Delimited `lines`, a workbook's `grid`, or `records` whose keys are given as row 1. */
  layout: 'lines' | 'grid' | 'records';
  role?: Sheet['role'];
  epoch?: Epoch;
  read(): AsyncIterable<RawChunk> | Iterable<RawChunk>;
}

export interface RawChunk {
  /** In order, without the blank ones. */
  rows: SourceRow[];
  progress: number;
  /** The numbers of those rows that are hidden. */
  hidden?: number[];
  /** The numbers of those rows that have a cell whose lines look like rows, though likely by chance. */
  joined?: number[];
  /** Set on the last chunk of delimited text that has no line end after its last row. */
  endsMidLine?: boolean;
  /** These may belong to any chunk's rows. */
  merges?: Merge[];
}

/** Rows count from 1 and columns from 0. */
export interface Merge {
  firstRow: number;
  lastRow: number;
  firstColumn: number;
  lastColumn: number;
}

/** A glance reads only the start of a file. Otherwise progress is reported, from 0 to 1. */
export interface Effort {
  glance: boolean;
  onProgress: (fraction: number) => void;
}

/** The effort for one of several passes. */
export function partOf(effort: Effort, from: number, to: number): Effort {
  return { ...effort, onProgress: (fraction) => effort.onProgress(from + fraction * (to - from)) };
}
