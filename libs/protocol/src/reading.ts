export const QUOTES = ['"', "'", 'none'] as const;
export type Quote = (typeof QUOTES)[number];

/** How a quote is written inside a quoted cell. */
export const ESCAPES = ['double', 'backslash'] as const;
export type Escape = (typeof ESCAPES)[number];

/**
 * Grows when the same file and options may give other rows. Version 1 knows only double quotes,
 * takes every row for data, and reads a JSON object as one record.
 */
export const READER_VERSION = 2;

/** How a file's bytes become text and cells. What is left out is detected. */
export interface FileOptions {
  encoding?: string;
  delimiter?: string;
  quote?: Quote;
  escape?: Escape;
  /** The newest by default. A stored plan that has none was made by version 1. */
  readerVersion?: number;
}

/** Which of a sheet's rows are its header and its data. */
export interface TableOptions {
  /** Detected if left out. */
  headerRow?: number | 'none';
  /** The data ends with this row, above a total or a note. */
  lastRow?: number;
  skipHiddenRows?: boolean;
  /** The positions of columns in which a blank cell takes the value above it. */
  fillDown?: number[];
  /** Whether each row begins with a name, for which the header has no cell. */
  rowNames?: boolean;
  /** The texts that stand for no value, if a person named them. */
  nulls?: string[];
  /** Imports the rows that may not be data, instead of failing them. */
  keepDoubtfulRows?: boolean;
}

/** How the client turned the file into rows. The server keeps it for whoever resumes. */
export type ReadOptions = FileOptions & TableOptions;

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = ['.', ','] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** The year from which a workbook counts its days. */
export type Epoch = 1900 | 1904;

/** How one column writes its values. A value that depends on a missing convention fails its row. */
export interface Conventions {
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  /** A two-digit year is the latest one that is not after this. */
  latestYear?: number;
  /** The IANA zone to which a time with an offset is converted. UTC by default. */
  timeZone?: string;
  /** Rounds digits that the column can't hold, instead of failing the row. */
  round?: boolean;
  /** Takes a plain number in a date field for a spreadsheet's count of days. */
  serialDates?: boolean;
  /** 1900 by default. */
  epoch?: Epoch;
  /** The texts that stand for no value, such as `\N`. */
  nulls?: string[];
}
