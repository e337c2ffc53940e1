import { createImportId, readFailedRows, runImport, withRetries, type Connection } from '#client';
import {
  RowgateError,
  type FailedRow,
  type ImportPlan,
  type ImportState,
  type SheetPlan,
} from '#protocol';
import { reasonOf } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';
import { readFile } from '../sources/row-sources.js';
import { toDeliveryBatches, type DeliveryBatch } from './delivery-batches.js';

/**
 * Has the server judge every row in a dry run, then reads the file again and hands it on. The
 * review's own verdicts would not do: they may be older than the last edit, or not there at all.
 */
export async function deliverRows(
  connection: Connection,
  blob: File,
  { sheets }: ImportPlan,
  onCheck: (state: ImportState) => void,
  hand: (batch: DeliveryBatch) => Promise<void>,
): Promise<void> {
  const id = createImportId();
  const plan = { sheets: sheets.map(withoutSkipping), dryRun: true, review: true };
  const readSheet = readFile(blob, plan);
  const file = { name: blob.name, size: blob.size, fingerprint: id };
  const check = await runImport(connection, { id, plan, file, readSheet }, { onState: onCheck });
  onCheck(check);
  if (check.status !== 'completed' && !check.rolledBack)
    throw new RowgateError('import_ended', reasonOf(check) ?? t('deliverRows.checkStopped'));

  const retried = withRetries(connection);
  for (const [index, sheet] of sheets.entries()) {
    const [importer] = await retried.request('importers', { name: sheet.importer });
    const failures = everyFailure(retried, check, index);
    for await (const batch of toDeliveryBatches(
      sheet,
      importer?.fields ?? [],
      readSheet(index),
      failures,
    ))
      await hand(batch);
  }
}

/** `skip` passes over a row with a stored key without a word, so it would be handed on unjudged. */
function withoutSkipping(sheet: SheetPlan): SheetPlan {
  return sheet.mode === 'skip' ? { ...sheet, mode: 'create', key: undefined } : sheet;
}

/** A row whose failure has gone missing would pass for a valid one. */
async function* everyFailure(
  connection: Pick<Connection, 'request'>,
  { id, sheets }: ImportState,
  sheet: number,
): AsyncGenerator<FailedRow[]> {
  let missing = sheets[sheet]?.failed ?? 0;
  if (missing === 0) return;
  for await (const page of readFailedRows(connection, id, sheet)) {
    missing -= page.length;
    yield page;
    if (missing === 0) return;
  }
  throw new RowgateError('import_ended', t('deliverRows.checkExpired'));
}
