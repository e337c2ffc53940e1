export { fileFromBlob, type FileSource } from './common/file-source.js';
export { fingerprintOf } from './fingerprint.js';
export { glanceAtWorkbook, openWorkbook } from './open-workbook.js';
export { formatWriteNote } from './table/write-note.js';
export { ENCODINGS } from './text/encodings.js';
export type { RowChunk, Sheet, SheetNote, Table, TableDoubt, Workbook } from './common/types.js';
export {
  escapeError,
  escapeText,
  looksLikeFormula,
  REASON_HEADER,
  unescapeCell,
} from './common/escaping.js';
export {
  MAX_XLSX_CELL_LENGTH,
  type ColumnFormat,
  type WrittenCell,
  type WrittenColumn,
  type WrittenSheet,
} from './writing/types.js';
export { writeCsv } from './writing/write-csv.js';
export { writeWorkbook } from './writing/write-workbook.js';
