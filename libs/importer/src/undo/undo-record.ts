// A row of rowgate_undo records what one statement did. For the action 'created', its entries are a
// JSON array that holds, for each row, the snapshots of its key and then its checksum.

/** How to read a record's entries. Kept with each, since the table may change in between. */
export interface UndoShape {
  table: string;
  /** The columns that identify a row. */
  key: string[];
  /** The columns that the checksum covers. */
  columns: string[];
}
