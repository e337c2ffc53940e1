import { msg } from '#messages';
import { cellText, KeyedError, type ImportPlan } from '#protocol';
import { writeCsv, writeWorkbook, type WrittenSheet } from '#sheets';
import type { FileFormat } from './file-format.js';

/** Gives rows back to the person whose file was read by `plan`. */
export async function* writeSheets(
  sheets: WrittenSheet[],
  format: FileFormat,
  plan: ImportPlan,
): AsyncIterable<Uint8Array> {
  if (format === 'xlsx') {
    yield* writeWorkbook(sheets);
    return;
  }

  const [only, another] = sheets;
  if (!only || another) {
    throw new KeyedError('bad_request', msg('failedRows.oneSheetInCsv'));
  }
  // Semicolons suggest a spreadsheet program that would put a line with commas into one cell.
  yield* writeCsv(textPages(only), plan.sheets[0]?.reading.delimiter === ';' ? ';' : ',');
}

async function* textPages({ columns, pages }: WrittenSheet): AsyncGenerator<string[][]> {
  yield [columns.map(({ header }) => header)];
  for await (const rows of pages) yield rows.map((cells) => cells.map(cellText));
}
