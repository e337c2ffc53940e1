import type { FileOptions, SourceRow, TableOptions } from '#protocol';

export interface Workbook {
  /** For people, such as `CSV` or `JSON Lines, gzipped`. */
  format: string;
  /** What was detected or given. It holds only the options that apply to this format. */
  reading: FileOptions;
  /** A text file has one, named as the file. */
  sheets: Sheet[];
}

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Reads only the top of the sheet. An empty sheet has an empty header. */
  open(options?: TableOptions): Promise<Table>;
}

/** A sheet whose header has been found. */
export interface Table {
  /** Trimmed, and in the positions of the rows' cells. Blank columns on the left are left out. */
  header: string[];
  /** With the workbook's `reading`, this gives the same rows again. */
  reading: TableOptions & { headerRow: number | 'none' };
  /** The first rows that aren't blank, as the sheet has them, for choosing the header row. */
  topRows: SourceRow[];
  /** Set for a file of failed rows that Rowgate wrote. Its reasons and escaping are taken off. */
  isFailedRows?: boolean;
  /** Reads the data rows, from the top, each time it is called. A chunk may have no rows. */
  chunks(): AsyncIterable<RowChunk>;
}

export interface RowChunk {
  rows: SourceRow[];
  /** How much of the sheet lies before this chunk's end, from 0 to 1. */
  progress: number;
  notes?: SheetNote[];
}

/** Something that a person should be told. Each chunk counts only its own. */
export interface SheetNote {
  kind: 'rows_above' | 'hidden_rows' | 'merged_cells' | 'joined_lines' | 'footer';
  /** The first row concerned. */
  row: number;
  count: number;
  columns?: number[];
  text?: string;
}
