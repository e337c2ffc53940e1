import * as zlib from 'pako';
import type { FileOptions } from '#protocol';
import {
  CHUNK_BYTES,
  readChunks,
  readStart,
  type ByteChunk,
  type FileSource,
} from '../file-source.js';
import { checkPacking, unreadable } from '../limits.js';
import { partOf, type Effort, type RawWorkbook } from '../raw-sheet.js';
import { containerOf, damaged, SIGNATURE_BYTES } from '../signatures.js';
import { openText } from './open-text.js';

/** zlib's way of asking for a gzip wrapper and the largest window. */
const GZIP_WINDOW_BITS = 16 + 15;

export async function openGzip(
  file: FileSource,
  options: FileOptions,
  effort: Effort,
): Promise<RawWorkbook> {
  if (containerOf(file.name, await readStart(gunzip(file), SIGNATURE_BYTES)) !== 'none') {
    throw unreadable(`${file.name} is a gzipped workbook or archive. Unpack it first.`);
  }
  if (!effort.glance) {
    // The checksum comes last, and a damaged file must be refused before any row is written.
    for await (const { progress } of gunzip(file)) effort.onProgress(progress / 2);
  }
  const workbook = await openText(file.name, () => gunzip(file), options, partOf(effort, 0.5, 1));
  return { ...workbook, format: `${workbook.format}, gzipped` };
}

/** Not `DecompressionStream`, whose standard allows only one member: bgzip and `cat` make many. */
async function* gunzip(file: FileSource): AsyncGenerator<ByteChunk> {
  const stream = new zlib.ZStream();
  zlib.zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  let memberEnded = false;
  let packed = 0;
  let unpacked = 0;

  for await (const { bytes } of readChunks(file)) {
    Object.assign(stream, { input: bytes, next_in: 0, avail_in: bytes.length });
    packed += bytes.length;
    do {
      if (memberEnded) {
        skipPadding(stream);
        if (stream.avail_in === 0) break;
        zlib.zlibInflateReset(stream);
      }
      if (stream.avail_out === 0) {
        const output = new Uint8Array(CHUNK_BYTES);
        Object.assign(stream, { output, next_out: 0, avail_out: CHUNK_BYTES });
      }
      const start = stream.next_out;
      const status = zlib.zlibInflate(stream, zlib.Z_NO_FLUSH);
      memberEnded = status === zlib.Z_STREAM_END;
      if (!memberEnded && status !== zlib.Z_OK && status !== zlib.Z_BUF_ERROR) {
        throw damaged(file.name, 'gzip file');
      }
      unpacked += stream.next_out - start;
      checkPacking(file.name, file.size, unpacked);
      const progress = (packed - stream.avail_in) / file.size;
      yield { bytes: stream.output.subarray(start, stream.next_out), progress };
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
  if (!memberEnded) throw damaged(file.name, 'gzip file');
}

function skipPadding(stream: zlib.ZStream): void {
  while (stream.avail_in > 0 && stream.input[stream.next_in] === 0) {
    stream.next_in++;
    stream.avail_in--;
  }
}
