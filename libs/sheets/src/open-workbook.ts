import { READER_VERSION, type FileOptions } from '#protocol';
import { readChunks, readStart, type FileSource } from './common/file-source.js';
import { checkSheetCount } from './common/limits.js';
import type { Effort, RawWorkbook } from './common/raw-sheet.js';
import { containerOf, SIGNATURE_BYTES } from './common/signatures.js';
import type { Workbook } from './common/types.js';
import { openText } from './open-text.js';
import { openTable } from './table/open-table.js';

/** Guesses from the start of the file, for a first preview. Its rows are not fit to import. */
export function glanceAtWorkbook(file: FileSource, options: FileOptions = {}): Promise<Workbook> {
  return open(file, options, { glance: true, onProgress: () => undefined });
}

/** Reads as much of the file as it takes to be sure. What `onProgress` throws aborts it. */
export function openWorkbook(
  file: FileSource,
  options: FileOptions = {},
  onProgress: (fraction: number) => void = () => undefined,
): Promise<Workbook> {
  return open(file, options, { glance: false, onProgress });
}

async function open(file: FileSource, options: FileOptions, effort: Effort): Promise<Workbook> {
  const { format, reading, sheets } = await openRaw(file, options, effort);
  checkSheetCount(file.name, sheets.length);
  effort.onProgress(1);
  const { readerVersion = READER_VERSION } = options;
  return {
    format,
    reading: { ...reading, readerVersion },
    sheets: sheets.map((sheet) => ({
      name: sheet.name,
      hidden: sheet.hidden,
      role: sheet.role,
      open: (tableOptions = {}) => openTable(sheet, tableOptions, readerVersion),
    })),
  };
}

/** Every reader but the one for plain text is loaded on demand, so that a CSV starts fast. */
async function openRaw(
  file: FileSource,
  options: FileOptions,
  effort: Effort,
): Promise<RawWorkbook> {
  switch (containerOf(file.name, await readStart(readChunks(file), SIGNATURE_BYTES))) {
    case 'none':
      return openText(file.name, () => readChunks(file), options, effort);
    case 'gzip':
      return (await import('./gzip.js')).openGzip(file, options, effort);
    case 'zip':
      return (await import('./open-zip.js')).openZip(file, effort);
    case 'compound':
      return (await import('./workbook/sheetjs.js')).openXls(file);
  }
}
