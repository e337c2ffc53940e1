export { fileFromBlob, type FileSource } from './file-source.js';
export { fingerprintOf } from './fingerprint.js';
export { openTable, type RowChunk, type Table } from './table.js';
export { checkText } from './text/decode.js';
