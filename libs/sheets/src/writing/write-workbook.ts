import type { WrittenSheet } from './types.js';

/** Streams an xlsx workbook. Its writer is loaded on demand, since few runs need it. */
export async function* writeWorkbook(sheets: readonly WrittenSheet[]): AsyncGenerator<Uint8Array> {
  yield* (await import('./write-xlsx.js')).writeXlsx(sheets);
}
