import { FailedSheet, withRetries, writeSheets, type Connection, type FileFormat } from '#client';
import { RowgateError } from '#protocol';
import { fileFromBlob, fingerprintOf, type WrittenCell } from '#sheets';
import { t } from '../../i18n/text.js';
import { readFile } from '../sources/row-sources.js';
import type { CheckedFile } from './check-rows.js';
import { toDeliveryBatches, type DeliveryBatch } from './delivery-batches.js';
import { everyFailure, judgeRows, type JudgedRow } from './judged-rows.js';

type JudgedSheet = CheckedFile['sheets'][number] & { chunks: AsyncIterable<JudgedRow[]> };

/** Reads the file again and hands it on, but for the batches that an earlier try has settled. */
export async function deliverRows(
  connection: Connection,
  file: CheckedFile,
  settledBatches: number,
  hand: (batch: DeliveryBatch, sheet: number) => Promise<void>,
): Promise<void> {
  let count = 0;
  for (const [index, { plan, fields, chunks }] of (await reopen(connection, file)).entries()) {
    for await (const batch of toDeliveryBatches(plan, fields, chunks)) {
      count++;
      if (count > settledBatches) await hand(batch, index);
    }
  }
}

/** A sheet's valid rows after the first `delivered`, as edited and ready to import again. */
export async function* remainingRowsFile(
  connection: Connection,
  file: CheckedFile,
  { sheet, delivered, format }: { sheet: number; delivered: number; format: FileFormat },
): AsyncIterable<Uint8Array> {
  const judged = (await reopen(connection, file))[sheet];
  if (!judged) throw new RangeError(`There is no sheet ${sheet}.`);
  const { plan, fields, chunks } = judged;
  const layout = new FailedSheet(plan, fields, format);
  const why = t('deliverRows.notDelivered');

  async function* pages(): AsyncGenerator<WrittenCell[][]> {
    let passed = 0;
    for await (const chunk of chunks) {
      const valid = chunk.filter(({ verdict }) => verdict === 'valid');
      const remaining = valid.slice(Math.max(0, delivered - passed));
      passed += valid.length;
      yield remaining.map(({ row }) => layout.rowOf({ ...row, sheet, problems: [] }, why));
    }
  }
  const written = { name: plan.name, columns: layout.columns, pages: pages() };
  yield* writeSheets([written], format, { sheets: [plan] });
}

async function reopen(
  connection: Connection,
  { blob, fingerprint, sheets, check }: CheckedFile,
): Promise<JudgedSheet[]> {
  // Firefox reads a file as it now is on disk, and the verdicts would be those of other rows.
  if ((await fingerprintOf(fileFromBlob(blob, blob.name))) !== fingerprint)
    throw new RowgateError('unreadable_file', t('deliverRows.fileChanged'));

  const readSheet = readFile(blob, { sheets: sheets.map(({ plan }) => plan) });
  return sheets.map((sheet, index) => {
    const failures = everyFailure(withRetries(connection), check, index);
    return { ...sheet, chunks: judgeRows(sheet.plan, readSheet(index), failures) };
  });
}
