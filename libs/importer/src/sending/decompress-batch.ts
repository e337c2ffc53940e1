import { gunzipSync } from 'node:zlib';
import { RowgateError, type BatchRequest } from '#protocol';
import { tooManyBytes } from '../imports/batches/decode-batch.js';

/** It takes a few milliseconds, and doing it at once keeps batches in their order. */
export function decompressed(
  { encoding, ...request }: BatchRequest,
  maxBatchBytes: number,
): BatchRequest {
  if (encoding === undefined) return request;
  try {
    return { ...request, rows: gunzipSync(request.rows, { maxOutputLength: maxBatchBytes }) };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooManyBytes(maxBatchBytes);
    throw new RowgateError('bad_request', 'The batch is marked as gzip, but is not.');
  }
}
