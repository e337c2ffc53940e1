import type { Entry } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { RowgateError } from '#protocol';
import { joinBytes, type ByteChunk } from '../file-source.js';

const DEFLATE = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATE, 0, 0, 0, 0, 0, 0, 0xff);

/** Small pieces bound what one of them can unpack to, since a browser unpacks each at once. */
const PACKED_PIECE_BYTES = 32 * 1024;

/** Unpacks a zip entry's bytes no faster than they are used, and rejects if they are damaged. */
export function inflateEntry(
  entry: Entry,
  packed: AsyncIterable<ByteChunk>,
): AsyncIterable<Uint8Array> {
  return gunzip(asGzip(entry, packed));
}

/** Dressed as gzip, a part has its checksum and size checked by the platform's own zlib. */
async function* asGzip(entry: Entry, chunks: AsyncIterable<ByteChunk>): AsyncGenerator<Uint8Array> {
  const isStored = entry.compressionMethod !== DEFLATE || entry.compressedSize === 0;
  yield GZIP_HEADER;
  for await (const { bytes } of chunks) {
    for (let offset = 0; offset < bytes.length; offset += PACKED_PIECE_BYTES) {
      const piece = bytes.subarray(offset, offset + PACKED_PIECE_BYTES);
      yield isStored ? joinBytes([storedBlockHeader(piece.length, false), piece]) : piece;
    }
  }
  if (isStored) yield storedBlockHeader(0, true);

  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, entry.crc32 ?? 0, true);
  trailer.setUint32(4, entry.uncompressedSize % 2 ** 32, true);
  yield new Uint8Array(trailer.buffer);
}

function storedBlockHeader(length: number, isLast: boolean): Uint8Array {
  return Uint8Array.of(Number(isLast), length, length >> 8, ~length, ~length >> 8);
}

/** Each write is awaited, because on Node 20 `pipeThrough` would read the whole input ahead. */
async function* gunzip(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = new DecompressionStream('gzip');
  const writer = stream.writable.getWriter();
  const reader = (stream.readable as ReadableStream<Uint8Array>).getReader();
  let readFailure: RowgateError | undefined;
  const feed = async (): Promise<void> => {
    for await (const piece of pieces) await writer.write(piece as Uint8Array<ArrayBuffer>);
    await writer.close();
  };
  const ignore = (): undefined => undefined;
  feed().catch((error: unknown) => {
    if (error instanceof RowgateError) readFailure = error;
    writer.abort(error).catch(ignore);
  });

  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    throw readFailure ?? error;
  } finally {
    await reader.cancel().catch(ignore);
  }
}
