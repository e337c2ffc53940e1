export type DownloadFormat = 'csv' | 'xlsx';

const MEDIA_TYPES: Record<DownloadFormat, string> = {
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

const PART_BYTES = 4 * 1024 * 1024;

/** Passes the bytes on in parts to the browser's blob storage, which moves large ones to disk. */
export async function collectFile(
  chunks: AsyncIterable<Uint8Array>,
  format: DownloadFormat,
): Promise<Blob> {
  const parts: Blob[] = [];
  let waiting: Uint8Array<ArrayBuffer>[] = [];
  let waitingBytes = 0;
  for await (const chunk of chunks) {
    waiting.push(new Uint8Array(chunk));
    waitingBytes += chunk.length;
    if (waitingBytes < PART_BYTES) continue;
    parts.push(new Blob(waiting));
    waiting = [];
    waitingBytes = 0;
  }
  return new Blob([...parts, ...waiting], { type: MEDIA_TYPES[format] });
}
