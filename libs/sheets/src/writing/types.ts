import type { DateCell } from '#protocol';

/** Text is stored as text, so that no program takes it for a formula or a number. */
export type WrittenCell = string | number | boolean | DateCell;

export type ColumnFormat = 'general' | 'text' | 'date' | 'datetime' | 'time';

export interface WrittenColumn {
  header: string;
  /** For what is typed into its empty cells. */
  format: ColumnFormat;
  /** In characters. By default it fits the header. */
  width?: number;
  /** Shown while one of its cells is selected. */
  hint?: string;
  /** Offered in a drop-down. */
  choices?: string[];
  /** Whether something else than one of the choices may be typed. */
  takesOthers?: boolean;
}

export interface WrittenSheet {
  /** It is changed as far as a workbook requires. */
  name: string;
  columns: WrittenColumn[];
  pages: AsyncIterable<WrittenCell[][]> | Iterable<WrittenCell[][]>;
}

/** Excel calls a workbook with a longer cell damaged, and cuts the cell short. */
export const MAX_XLSX_CELL_LENGTH = 32_767;

/** Further rows go on another sheet. */
export const MAX_XLSX_ROWS = 1_048_576;
