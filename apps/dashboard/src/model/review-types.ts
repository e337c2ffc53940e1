import type { Cell, Counts, FieldInfo, NonData, Problem, SheetPlan } from '#protocol';

/** A file, or the failed rows of an import. */
export type ReviewSource = { file: File } | { failedIn: string };

export interface ReviewedSheet {
  plan: SheetPlan;
  fields: FieldInfo[];
  /** Its table is not there yet, so there is nothing for the server to check against. */
  isNew?: boolean;
}

/** `all`, `problems`, `edited`, `skipped`, or the key of a group of problems. */
export type RowFilter = string;

export interface ReviewRow {
  number: number;
  /** With the edits applied. */
  cells: Cell[];
  /** As the file has them. Only there if an edit has changed them. */
  original?: Cell[];
  isLeftOut: boolean;
  /** Why it is skipped as no data, if it is. */
  skippedAs?: NonData;
  /** Whether a person has taken it for data against the reader. */
  isKept: boolean;
  problems: Problem[];
}

export function isSkipped(row: ReviewRow | undefined): boolean {
  return row !== undefined && (row.isLeftOut || row.skippedAs !== undefined);
}

/** A row by its place under a filter, and by its number, which stays as other rows come and go. */
export interface RowPlace {
  index: number;
  number: number;
}

export interface WindowRequest {
  filter: RowFilter;
  offset: number;
  count: number;
  /** The numbers of rows whose places are wanted, wherever they are. */
  followed: (number | undefined)[];
}

/** Some of the rows under a filter. Its parts agree, while a summary may be ahead or behind. */
export interface RowWindow {
  offset: number;
  rows: ReviewRow[];
  total: number;
  /** Of each followed row or, if it has left the filter, of the nearest one. */
  places: (RowPlace | undefined)[];
}

/** A block of cells under a filter. Rows are given by number, and both ends are included. */
export interface CellRange {
  filter: RowFilter;
  firstRow: number;
  lastRow: number;
  left: number;
  right: number;
}

export interface RangeRow {
  number: number;
  /** Those of the range's columns. */
  cells: Cell[];
  isSkipped: boolean;
}

export interface Matches {
  /** Those under the filter, as they are shown, up to the most that can be edited. */
  cells: [row: number, column: number, text: string][];
  inFilter: number;
  inSheet: number;
}

/** The problems that one column has for one cause. */
export interface ProblemGroup {
  key: RowFilter;
  column?: number;
  /** The first of their messages. */
  message: string;
  rows: number;
}

export interface BadValues {
  /** The most frequent first. */
  values: { text: string; rows: number }[];
  /** Whether every row of the group was counted. */
  isComplete: boolean;
}

/** No screen has room for more of a cell's text in one line. */
export const LONGEST_SHOWN = 250;

export interface SheetSummary {
  rows: number;
  /** The most cells in any row. */
  width: number;
  /** The start of each column's longest cell. */
  longest: string[];
  withProblems: number;
  edited: number;
  /** Those that are no data. */
  skipped: number;
  groups: ProblemGroup[];
  /** How far the browser's own check has come, from 0 to 1. */
  progress: number;
}

export type ServerCheck =
  | { status: 'waiting' | 'needless' | 'stale' }
  | { status: 'running'; progress: number }
  | { status: 'done'; counts: Counts; blindSpots: string[] }
  | { status: 'failed'; problem: string };

export interface ReviewSummary {
  sheets: SheetSummary[];
  server: ServerCheck;
  /** Why the review can't go on. */
  problem?: string;
}
