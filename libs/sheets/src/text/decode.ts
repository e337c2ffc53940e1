import { RowgateError } from '#protocol';
import { readChunks, type FileSource } from '../file-source.js';

export interface TextChunk {
  text: string;
  /** How much of the file lies before this chunk's end, from 0 to 1. */
  progress: number;
}

/** One decoder sees the whole file, so a character cut by a chunk's edge survives. */
export async function* decodeText(
  file: FileSource,
  chunkBytes?: number,
): AsyncGenerator<TextChunk> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let bytesRead = 0;
  for await (const bytes of readChunks(file, chunkBytes)) {
    bytesRead += bytes.length;
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: bytesRead < file.size });
    } catch {
      throw notText(file);
    }
    if (text.includes('\0')) throw notText(file);
    yield { text, progress: bytesRead / file.size };
  }
}

function notText(file: FileSource): RowgateError {
  return new RowgateError(
    'unreadable_file',
    `${file.name} is not UTF-8 text. Save it as "CSV UTF-8" and try again.`,
  );
}

/** Refuses a bad byte however late it comes, before any row has been written. */
export async function checkText(file: FileSource): Promise<void> {
  const chunks = decodeText(file);
  while (!(await chunks.next()).done);
}
