export { fileFromBlob, type FileSource } from './file-source.js';
export { fingerprintOf } from './fingerprint.js';
export { glanceAtWorkbook, openWorkbook } from './open-workbook.js';
export { ENCODINGS } from './text/encodings.js';
export type { RowChunk, Sheet, SheetNote, Table, Workbook } from './types.js';
export { escapeError, escapeText, looksLikeFormula, REASON_HEADER } from './escaping.js';
export {
  MAX_XLSX_CELL_LENGTH,
  type ColumnFormat,
  type WrittenCell,
  type WrittenColumn,
  type WrittenSheet,
} from './writing/types.js';
export { writeCsv } from './writing/write-csv.js';
export { writeWorkbook } from './writing/write-workbook.js';
