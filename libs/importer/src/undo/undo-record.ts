/** How to read a record's entries. Kept with each, since the table may change in between. */
export interface UndoShape {
  table: string;
  /** The columns that identify a row. */
  key: string[];
  /** The columns that the checksum covers. */
  columns: string[];
}

/** What one statement did. */
export interface UndoRecord {
  action: 'created';
  /** An `UndoShape` as JSON. */
  shape: string;
  /** A JSON array that holds, for each row, the snapshots of its key and then its checksum. */
  entries: string;
}
