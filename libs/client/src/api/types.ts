// Spelt out here rather than taken from the protocol, whose own types are free to change.

export interface ServerOptions {
  /** Where Rowgate is served, such as `https://import.example.com` or, in a page, `/rowgate`. */
  url: string;
  /** A function is asked again before its token expires, and after a lost connection. */
  token?: string | (() => string | Promise<string>);
  /** Cancels an import that has begun, which keeps its rows. Anything else rejects with its reason. */
  signal?: AbortSignal;
  /** How long to wait for the server or its database without progress. Two minutes by default. */
  reconnectMs?: number;
  /** Hears a sentence on what is being waited for, and `undefined` once the wait is over. */
  onWaiting?: (what: string | undefined) => void;
}

export interface FileOptions extends ServerOptions {
  /** In Node, what `fs.openAsBlob` gives. */
  file: Blob;
  /** By default the file's own name, if it has one. */
  fileName?: string;
  importer: string;
  /** By default the first visible sheet that holds data. */
  sheet?: string;
  /** Fields by header, or by position as `#3`. Null leaves a column out. The rest are matched. */
  mapping?: Record<string, string | null>;
  /** What every row gets, by field. */
  fixed?: Record<string, string>;
  encoding?: string;
  delimiter?: string;
  quote?: '"' | "'" | 'none';
  /** How a quote is written inside a quoted cell. */
  escape?: 'double' | 'backslash';
  headerRow?: number | 'none';
  lastRow?: number;
  /** Whether each row begins with a name, for which the header has no cell. */
  rowNames?: boolean;
  /** The texts that stand for no value. By default `\N`, and `NULL` if the file uses it so. */
  nulls?: string[];
  /** Imports the rows that may not be data, instead of failing them. */
  keepDoubtfulRows?: boolean;
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  decimal?: '.' | ',';
  timeZone?: string;
  /** Rounds digits that a column can't hold, instead of failing the row. */
  round?: boolean;
  /** Takes a plain number in a date field for a spreadsheet's count of days. */
  serialDates?: boolean;
}

export type Mode = 'create' | 'skip' | 'upsert' | 'update' | 'replace';

export interface Watching {
  /** Called once the server has accepted the work, and as it goes on. */
  onProgress?: (status: ImportStatus) => void;
}

export interface ImportOptions extends FileOptions, Watching {
  /** By default `create`, or else the importer's first. It is never `replace` unasked. */
  mode?: Mode;
  /** The fields by which a row finds the stored one. By default the importer's. */
  key?: string[];
  /** What a blank cell does to a stored value. `keep` by default. */
  blank?: 'keep' | 'clear';
  /** Lets `replace` empty the table when the file has no row. */
  allowEmpty?: boolean;
  /** Lets `replace` remove rows that undo could not put back. */
  withoutUndo?: boolean;
  dryRun?: boolean;
  /** All or nothing. */
  atomic?: boolean;
}

export interface ImportStatus {
  id: string;
  /** Later releases may add others that an import passes through. */
  status:
    | 'receiving'
    | 'running'
    | 'interrupted'
    | 'completed'
    | 'cancelled'
    | 'failed'
    | 'undoing'
    | 'undone';
  /** From 0 to 1, of receiving, running or undoing. */
  progress: number;
  /** The sum of the five counts that follow. */
  read: number;
  created: number;
  updated: number;
  unchanged: number;
  skipped: number;
  failed: number;
  /** After an undo, the rows that it left alone or could not bring back exactly. */
  leftAlone?: number;
  /** Set while it waits for a turn on a busy server. The next to be served has 1. */
  queuePlace?: number;
  /** Why it failed or was interrupted, or why its undo stopped. */
  reason?: string;
  /** Why it can't be undone, when that is so. */
  noUndo?: string;
  /** Set if a guard made it fail, with every table as it was. It names the option that lifts the guard. */
  guard?: string;
  /** Sentences about rows that were skipped as no data, or that met a key in another spelling. */
  remarks?: string[];
}

export interface Column {
  header: string;
  /** Null if the column is left out. */
  field: string | null;
  /** Fields that it may be, though not surely enough to import with. The best is first. */
  suggestions: string[];
  /** Set if its values can be read in more than one way, until that option is given. */
  doubt?: { option: 'dateOrder' | 'decimal'; choices: string[]; message: string };
}

export interface Findings {
  sheet: string;
  columns: Column[];
  /** Sentences about what a person should know, such as a total below the data. */
  notes: string[];
  /** Set if the sheet's top can be read in more than one way, until one of the answers is given. */
  doubt?: { message: string; answers: Pick<FileOptions, 'headerRow' | 'rowNames'>[] };
  /** Why the import can't be undone, when that is so. The notes say it too. */
  noUndo?: string;
}

export interface ImportResult extends ImportStatus, Findings {}

export interface Preview extends Findings {
  /** The names of all the file's sheets. */
  sheets: string[];
  rowCount: number;
  /** The first hundred rows, as text. */
  rows: string[][];
  /** The required fields that have neither a column nor a fixed value. */
  missing: string[];
}

export interface Importer {
  name: string;
  label: string;
  description?: string;
  modes: Mode[];
  fields: { name: string; label: string; type: string; required: boolean; choices?: string[] }[];
}

export interface FailedRow {
  sheet: string;
  /** As a spreadsheet shows it. */
  number: number;
  cells: string[];
  problems: { code: string; message: string; field?: string }[];
}
