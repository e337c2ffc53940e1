/** How a file's bytes become text and cells. What is left out is detected. */
export interface FileOptions {
  encoding?: string;
  delimiter?: string;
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
}

/** How the client turned the file into rows. The server keeps it for whoever resumes. */
export type ReadOptions = FileOptions & TableOptions;

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = ['.', ','] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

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
}
