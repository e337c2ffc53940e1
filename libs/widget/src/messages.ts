// What the loader and its frame say to each other. A page may bundle an older loader than the
// server's frame, so these can be added to, but never changed.
import type { FailedRow, Row, RowBatch, WidgetOptions, WidgetResult } from './options.js';

export type { FailedRow, Row, WidgetResult };

/** From the frame to its parent's window. */
export interface Ready {
  type: 'rowgate:ready';
}

/** The answer, which brings the port that carries all the rest. */
export interface Start extends Pick<WidgetOptions, 'importer' | 'color' | 'colorScheme'> {
  type: 'rowgate:start';
  hasToken: boolean;
  takesRows: boolean;
}

/** What the frame may ask of the page. */
export interface PageCalls {
  token: () => string | Promise<string>;
  /** The frame has something to show, under this title. */
  show: (title: string) => void;
  rows: (rows: Row[], batch: RowBatch) => Promise<void>;
  failedRows: (rows: FailedRow[]) => Promise<void>;
  complete: (result: WidgetResult) => void;
  close: () => void;
}

export interface Call {
  id: number;
  name: keyof PageCalls;
  input: unknown[];
}

export type PageMessage =
  | { type: 'answer'; id: number; value?: unknown; problem?: string }
  | { type: 'askToClose' }
  | { type: 'focusLast' };
