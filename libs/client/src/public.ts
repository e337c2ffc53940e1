// `rowgate/client`. Whatever is exported here must keep working in every later release.
export { RowgateError } from '#protocol';
export { importFile, previewFile, resumeImport } from './api/files.js';
export { failedRows, listImporters, undoImport } from './api/requests.js';
export type {
  FailedRow,
  FileOptions,
  Importer,
  ImportOptions,
  ImportResult,
  ImportStatus,
  Preview,
  ServerOptions,
} from './api/types.js';
