import { createImportId, runImport, withRetries, type Connection } from '#client';
import {
  RowgateError,
  type FieldInfo,
  type ImportPlan,
  type ImportState,
  type SheetPlan,
} from '#protocol';
import { fileFromBlob, fingerprintOf } from '#sheets';
import { reasonOf } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';
import { readFile } from '../sources/row-sources.js';

/** A file with the server's verdicts on it. They are kept for a second try, so no row is judged twice. */
export interface CheckedFile {
  blob: File;
  fingerprint: string;
  sheets: { plan: SheetPlan; fields: FieldInfo[] }[];
  check: ImportState;
}

/**
 * Has the server judge every row in a dry run. The review's own verdicts would not do: they may be
 * older than the last edit, or not there at all.
 */
export async function checkRows(
  connection: Connection,
  blob: File,
  { sheets }: ImportPlan,
  onState: (state: ImportState) => void,
): Promise<CheckedFile> {
  const id = createImportId();
  const fingerprint = await fingerprintOf(fileFromBlob(blob, blob.name));
  const plan = { sheets: sheets.map(withoutSkipping), dryRun: true, review: true };
  const file = { name: blob.name, size: blob.size, fingerprint: id };
  const job = { id, plan, file, readSheet: readFile(blob, plan) };
  const check = await runImport(connection, job, { onState });
  onState(check);
  if (check.status !== 'completed')
    throw new RowgateError('import_ended', reasonOf(check) ?? t('deliverRows.checkStopped'));

  const described = sheets.map(async (sheet) => {
    const [importer] = await withRetries(connection).request('importers', { name: sheet.importer });
    return { plan: sheet, fields: importer?.fields ?? [] };
  });
  return { blob, fingerprint, sheets: await Promise.all(described), check };
}

/** `skip` passes over a row with a stored key without a word, so it would be handed on unjudged. */
function withoutSkipping(sheet: SheetPlan): SheetPlan {
  return sheet.mode === 'skip' ? { ...sheet, mode: 'create', key: undefined } : sheet;
}
