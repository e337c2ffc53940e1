export { fileFromBlob, type FileSource } from './file-source.js';
export { fingerprintOf } from './fingerprint.js';
export { glanceAtWorkbook, openWorkbook } from './open-workbook.js';
export { ENCODINGS } from './text/encodings.js';
export type { RowChunk, Sheet, SheetNote, Table, Workbook } from './types.js';
