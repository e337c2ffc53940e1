import * as zlib from 'pako';
import type { ByteChunk } from './file-source.js';

/** zlib's way of naming a wrapper, with the largest window. */
const WINDOW_BITS = { gzip: 16 + 15, none: -15 };

/** Text of this size dies young in the heap, where larger strings wait for a full collection. */
const OUTPUT_BYTES = 64 * 1024;

/**
 * Unpacks deflated bytes no faster than they are used, and throws `damage` if they are cut short
 * or wrong. `DecompressionStream` is slower on Node, and its standard allows a gzip file only one
 * member, where bgzip and `cat` make many.
 */
export async function* inflate(
  packed: AsyncIterable<ByteChunk>,
  wrapper: keyof typeof WINDOW_BITS,
  damage: () => Error,
): AsyncGenerator<ByteChunk> {
  const stream = new zlib.ZStream();
  zlib.zlibInflateInit2(stream, WINDOW_BITS[wrapper]);
  const output = new Uint8Array(OUTPUT_BYTES);
  let hasEnded = false;
  let before = 0;

  for await (const { bytes, progress } of packed) {
    Object.assign(stream, { input: bytes, next_in: 0, avail_in: bytes.length });
    do {
      if (hasEnded) {
        if (wrapper === 'none') return;
        skipPadding(stream);
        if (stream.avail_in === 0) break;
        zlib.zlibInflateReset(stream);
      }
      Object.assign(stream, { output, next_out: 0, avail_out: output.length });
      const status = zlib.zlibInflate(stream, zlib.Z_NO_FLUSH);
      hasEnded = status === zlib.Z_STREAM_END;
      if (!hasEnded && status !== zlib.Z_OK && status !== zlib.Z_BUF_ERROR) throw damage();
      yield {
        bytes: output.subarray(0, stream.next_out),
        progress: progress - ((progress - before) * stream.avail_in) / bytes.length,
      };
    } while (stream.avail_in > 0 || stream.avail_out === 0);
    before = progress;
  }
  if (!hasEnded) throw damage();
}

function skipPadding(stream: zlib.ZStream): void {
  while (stream.avail_in > 0 && stream.input[stream.next_in] === 0) {
    stream.next_in++;
    stream.avail_in--;
  }
}
