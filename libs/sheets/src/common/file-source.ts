import { msg } from '#messages';
import { KeyedError } from '#protocol';

/** A file that can be read in pieces, as often as needed, without ever being held whole. */
export interface FileSource {
  name: string;
  size: number;
  /** Gives the bytes from `start` up to `end`. Rejects if the file has changed since it was opened. */
  read(start: number, end: number): Promise<Uint8Array>;
}

/** Larger pieces read no faster, and their rows outlive the young generation of the heap. */
export const CHUNK_BYTES = 128 * 1024;

export function fileFromBlob(blob: Blob, name: string): FileSource {
  return {
    name,
    size: blob.size,
    async read(start, end) {
      try {
        return new Uint8Array(await blob.slice(start, end).arrayBuffer());
      } catch {
        throw new KeyedError('unreadable_file', msg('file.unreadable', { name }));
      }
    },
  };
}

/** Browsers take as long over a small read as over one of this size. */
const READ_BYTES = 1024 * 1024;

export interface ByteChunk {
  /** May be overwritten once the next chunk is asked for. */
  bytes: Uint8Array;
  /** How much of the source lies before this chunk's end, from 0 to 1. */
  progress: number;
}

/** Gives the same bytes from their start each time it is called. */
export type ByteSource = () => AsyncIterable<ByteChunk>;

export async function* readChunks(
  file: FileSource,
  from = 0,
  to = file.size,
): AsyncGenerator<ByteChunk> {
  const readFrom = (start: number): Promise<Uint8Array> =>
    file.read(start, Math.min(to, start + READ_BYTES));
  let position = from;
  let ahead: Promise<Uint8Array> | undefined;
  while (position < to) {
    const isFirst = position === from;
    const block = await (ahead ?? readFrom(position));
    if (block.length === 0) {
      throw new KeyedError('unreadable_file', msg('file.shrank', { file: file.name }));
    }
    // Whoever wants more than the start mostly wants it all, and need not wait for each block.
    ahead =
      isFirst || position + block.length >= to ? undefined : readFrom(position + block.length);
    ahead?.catch(() => undefined);
    for (let offset = 0; offset < block.length; offset += CHUNK_BYTES) {
      const bytes = block.subarray(offset, offset + CHUNK_BYTES);
      position += bytes.length;
      yield { bytes, progress: (position - from) / (to - from) };
    }
  }
}

/** A copy of the first `length` bytes, or all of them if there are fewer. */
export async function readStart(
  chunks: AsyncIterable<ByteChunk>,
  length: number,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let total = 0;
  for await (const { bytes } of chunks) {
    pieces.push(new Uint8Array(bytes));
    total += bytes.length;
    if (total >= length) break;
  }
  return joinBytes(pieces).subarray(0, length);
}

export function joinBytes(pieces: Uint8Array[]): Uint8Array {
  const filled = pieces.filter((piece) => piece.length > 0);
  if (filled.length === 1 && filled[0]) return filled[0];

  const joined = new Uint8Array(filled.reduce((total, piece) => total + piece.length, 0));
  let offset = 0;
  for (const piece of filled) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}
