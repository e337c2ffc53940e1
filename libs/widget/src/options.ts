export interface WidgetOptions {
  /** Where Rowgate is served, such as `https://import.example.com` or `/rowgate`. */
  url: string;
  /** The name of the importer that takes the rows. */
  importer: string;
  /** A function is asked again before its token expires, and after a lost connection. */
  token?: string | (() => string | Promise<string>);
  /** Any CSS colour. It is darkened if white text on it would be hard to read. */
  color?: string;
  /** The address of a picture for the dialog's header. */
  logo?: string;
  /** `auto`, the default, follows the person's system. */
  colorScheme?: 'light' | 'dark' | 'auto';
  /** Takes the valid rows, so that nothing is written. Each call is awaited, and a rejection stops it. */
  onRows?: (rows: Row[], batch: RowBatch) => unknown;
  /** With `onRows`, takes the rows that were not valid. It is awaited likewise. */
  onFailedRows?: (rows: FailedRow[]) => unknown;
  /** Called whenever an import ends, a retry or an undo included. The dialog stays open. */
  onComplete?: (result: WidgetResult) => void;
  onClose?: () => void;
}

export interface Widget {
  /** Closes the dialog at once, without asking. */
  close: () => void;
}

/** By field name. A blank cell is null, and a field that has no column or fixed value is missing. */
export type Row = Record<string, string | number | boolean | null>;

export interface RowBatch {
  sheet: string;
  /** Each row's number, as a spreadsheet shows it. */
  numbers: number[];
}

export interface FailedRow {
  sheet: string;
  number: number;
  cells: string[];
  problems: { code: string; message: string; field?: string }[];
}

export interface WidgetResult {
  /** Missing with `onRows`, where there is no import to look up. */
  id?: string;
  status: 'completed' | 'cancelled' | 'failed' | 'undone';
  /** The sum of the other counts. */
  read: number;
  created: number;
  updated: number;
  unchanged: number;
  skipped: number;
  failed: number;
  /** The rows that `onRows` has taken. */
  delivered: number;
}
