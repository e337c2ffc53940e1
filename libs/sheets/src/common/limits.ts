import { msg, type Message } from '#messages';
import { KeyedError, MAX_BATCH_BYTES, MAX_COLUMNS, MAX_SHEETS, type RowgateError } from '#protocol';

const MB = 1024 * 1024;

/** No longer cell could be sent, so a quote that is still open after this much is stray. */
export const MAX_QUOTED_LENGTH = MAX_BATCH_BYTES;

/** A row is held whole. Between a batch's size and this, it fails alone instead. */
const MAX_ROW_LENGTH = 2 * MAX_BATCH_BYTES;

/** MySQL stores no deeper document. */
export const MAX_JSON_DEPTH = 100;

/** Workbooks nest a dozen elements. Any XML deeper than this is damaged. */
export const MAX_XML_DEPTH = 1000;

/** For formats that are read whole, which takes many times their size in memory. */
const MAX_WHOLE_BYTES = 50 * MB;
export const MAX_WHOLE_UNPACKED_BYTES = 250 * MB;

/** Spans can describe far more cells than a file has bytes. */
export const MAX_WHOLE_CELLS = 20_000_000;

/** A workbook's shared strings stay in memory while it is read. */
export const MAX_SHARED_STRINGS_BYTES = 1024 * MB;

/** Real data shrinks to a twentieth at best. Deflate can reach a thousandth. */
const MAX_PACKING_RATIO = 500;
const ALWAYS_UNPACKED_BYTES = 256 * MB;

export function megabytes(bytes: number): string {
  return `${bytes / MB} MB`;
}

export function unreadable(message: Message): RowgateError {
  return new KeyedError('unreadable_file', message);
}

export function overLimit(message: Message): RowgateError {
  return new KeyedError('limit_exceeded', message);
}

export function checkRowLength(length: number): void {
  if (length <= MAX_ROW_LENGTH) return;
  throw overLimit(msg('fileLimit.rowLength', { limit: megabytes(MAX_ROW_LENGTH) }));
}

export function checkColumnCount(count: number): void {
  if (count <= MAX_COLUMNS) return;
  throw overLimit(msg('fileLimit.columns', { limit: MAX_COLUMNS.toLocaleString('en') }));
}

export function checkSheetCount(name: string, count: number): void {
  if (count > MAX_SHEETS) throw overLimit(msg('fileLimit.sheets', { name, limit: MAX_SHEETS }));
}

export function checkPacking(name: string, packed: number, unpacked: number): void {
  if (unpacked <= ALWAYS_UNPACKED_BYTES || unpacked <= packed * MAX_PACKING_RATIO) return;
  throw overLimit(msg('fileLimit.ratio', { name, limit: MAX_PACKING_RATIO }));
}

export function checkWholeSize(name: string, size: number, limit = MAX_WHOLE_BYTES): void {
  if (size <= limit) return;
  const facts = { name, limit: megabytes(limit) };
  throw overLimit(
    limit === MAX_WHOLE_BYTES ? msg('fileLimit.size', facts) : msg('fileLimit.unpackedSize', facts),
  );
}
