import { RowgateError } from '#protocol';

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
        throw new RowgateError(
          'unreadable_file',
          `${name} can't be read. It may have been changed or moved; choose it again.`,
        );
      }
    },
  };
}

/** Browsers take as long over a small read as over one of this size. */
const READ_BYTES = 1024 * 1024;

export async function* readChunks(
  file: FileSource,
  chunkBytes: number = CHUNK_BYTES,
): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < file.size; start += READ_BYTES) {
    const bytes = await file.read(start, Math.min(file.size, start + READ_BYTES));
    for (let offset = 0; offset < bytes.length; offset += chunkBytes) {
      yield bytes.subarray(offset, offset + chunkBytes);
    }
  }
}
