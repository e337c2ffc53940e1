import type { Epoch, FileOptions, SourceRow, TableOptions, WriteOptions } from '#protocol';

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
  /** Set where a JSON object wraps lists: each is a sheet, and so is the object as one record. */
  role?: 'list' | 'wrapper';
  /** Reads only the top of the sheet. An empty sheet has an empty header. */
  open(options?: TableOptions): Promise<Table>;
}

export type HeaderRow = number | 'none';

/** One way to read a sheet's top. `header` is empty if it has none. */
export interface HeaderReading {
  headerRow: HeaderRow;
  header: string[];
}

/** What the file alone leaves open about a table, until that option is given. */
export type TableDoubt =
  | {
      option: 'headerRow';
      readings: [taken: HeaderReading, rival: HeaderReading];
      isUnclear: boolean;
    }
  | { option: 'rowNames' };

/** How a file of failed rows says that they were to be written. */
export type WriteNote = Pick<WriteOptions, 'mode' | 'key' | 'blank'>;

/** A sheet whose header has been found. */
export interface Table {
  /** Trimmed, and in the positions of the rows' cells. Blank columns on the left are left out. */
  header: string[];
  /** With the workbook's `reading`, this gives the same rows again. */
  reading: TableOptions & { headerRow: HeaderRow };
  /** The first rows that aren't blank, as the sheet has them, for choosing the header row. */
  topRows: SourceRow[];
  /** Set for a file of failed rows that Rowgate wrote. Its reasons and escaping are taken off. */
  isFailedRows?: boolean;
  writeNote?: WriteNote;
  doubt?: TableDoubt;
  /** The year from which its workbook counts days. */
  epoch?: Epoch;
  /** Reads the rows below the header anew, and flags those that may be no data. A chunk may be empty. */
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
  kind: 'rows_above' | 'hidden_rows' | 'merged_cells' | 'joined_lines';
  /** The first row concerned. */
  row: number;
  count: number;
  columns?: number[];
}
