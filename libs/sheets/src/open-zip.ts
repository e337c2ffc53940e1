import { msg } from '#messages';
import type { FileSource } from './common/file-source.js';
import { checkWholeSize, MAX_WHOLE_UNPACKED_BYTES, unreadable } from './common/limits.js';
import type { Effort, RawWorkbook } from './common/raw-sheet.js';
import { encrypted, wrongKind } from './common/signatures.js';
import { checkXlsbRecords } from './workbook/xlsb-records.js';
import { ZipArchive } from './workbook/zip-archive.js';
import { openXlsx } from './xlsx/open-xlsx.js';
import { readRelationships } from './xlsx/relationships.js';

export async function openZip(file: FileSource, effort: Effort): Promise<RawWorkbook> {
  const zip = await ZipArchive.open(file);
  const main = (await readRelationships(zip, '')).find(({ type }) => type === 'officeDocument');
  const path = main?.path ?? ['xl/workbook.xml', 'xl/workbook.bin'].find((each) => zip.has(each));

  if (path?.startsWith('word/')) throw wrongKind(file.name, msg('fileKind.word'));
  if (path?.startsWith('ppt/')) throw wrongKind(file.name, msg('fileKind.powerPoint'));
  if (path?.endsWith('.bin')) {
    await checkWhole(zip, effort);
    await checkXlsbRecords(zip);
    return (await import('./workbook/sheetjs.js')).openXlsb(file);
  }
  if (path) return openXlsx(zip, path, effort);
  if (zip.has('content.xml')) {
    return (await import('./ods/open-ods.js')).openOds(zip, effort);
  }
  if (zip.has('encrypted-package')) throw encrypted(file.name);
  if (zip.has('index/document.iwa')) throw wrongKind(file.name, msg('fileKind.apple'));
  throw unreadable(msg('file.zipArchive', { file: file.name }));
}

/** SheetJS checks neither sizes nor checksums. */
async function checkWhole(zip: ZipArchive, effort: Effort): Promise<void> {
  const unpacked = zip.paths.reduce((total, path) => total + zip.sizeOf(path), 0);
  checkWholeSize(zip.file.name, zip.file.size);
  checkWholeSize(zip.file.name, unpacked, MAX_WHOLE_UNPACKED_BYTES);
  await zip.verify(zip.paths, effort.onProgress);
}
