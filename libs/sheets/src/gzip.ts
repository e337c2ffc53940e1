import { msg } from '#messages';
import type { FileOptions } from '#protocol';
import { readChunks, readStart, type ByteChunk, type FileSource } from './common/file-source.js';
import { inflate } from './common/inflate.js';
import { checkPacking, unreadable } from './common/limits.js';
import { partOf, type Effort, type RawWorkbook } from './common/raw-sheet.js';
import { containerOf, damaged, SIGNATURE_BYTES } from './common/signatures.js';
import { openText } from './open-text.js';

export async function openGzip(
  file: FileSource,
  options: FileOptions,
  effort: Effort,
): Promise<RawWorkbook> {
  if (containerOf(file.name, await readStart(gunzip(file), SIGNATURE_BYTES)) !== 'none') {
    throw unreadable(msg('file.gzippedArchive', { file: file.name }));
  }
  if (!effort.glance) {
    // The checksum comes last, and a damaged file must be refused before any row is written.
    for await (const { progress } of gunzip(file)) effort.onProgress(progress / 2);
  }
  const workbook = await openText(file.name, () => gunzip(file), options, partOf(effort, 0.5, 1));
  return { ...workbook, format: `${workbook.format}, gzipped` };
}

async function* gunzip(file: FileSource): AsyncGenerator<ByteChunk> {
  let unpacked = 0;
  for await (const chunk of inflate(readChunks(file), 'gzip', () =>
    damaged(file.name, msg('fileKind.gzip')),
  )) {
    unpacked += chunk.bytes.length;
    checkPacking(file.name, file.size, unpacked);
    yield chunk;
  }
}
