import { joinBytes, type ByteChunk } from '../common/file-source.js';

const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function decodeValidUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strict.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Moves each chunk's edge to where `findEnd` says, and carries the rest into the next chunk. */
export async function* recut(
  chunks: AsyncIterable<ByteChunk> | Iterable<ByteChunk>,
  findEnd: (bytes: Uint8Array) => number,
): AsyncGenerator<ByteChunk> {
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = joinBytes([rest, chunk.bytes]);
    const end = findEnd(bytes);
    rest = new Uint8Array(bytes.subarray(end));
    yield { bytes: bytes.subarray(0, end), progress: chunk.progress };
  }
  if (rest.length > 0) yield { bytes: rest, progress: 1 };
}

/** Where the last character that is surely whole ends. */
export function endOfWholeUtf8(bytes: Uint8Array): number {
  for (let index = bytes.length - 1; index >= Math.max(0, bytes.length - 3); index--) {
    const byte = bytes[index] ?? 0;
    if (byte >= 0xc0) return index;
    if (byte < 0x80) break;
  }
  return bytes.length;
}
