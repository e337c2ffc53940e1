import { msg } from '#messages';
import {
  countRemaining,
  hasErrorCode,
  KeyedError,
  type ImportDetails,
  type ImporterInfo,
  type SheetPlan,
} from '#protocol';
import type { WrittenCell, WrittenSheet } from '#sheets';
import type { Connection } from '../connection/connection.js';
import { failedRowNotes } from './failed-row-notes.js';
import { FailedSheet } from './failed-sheet.js';
import type { FileFormat } from './file-format.js';
import { findLastTry } from './find-last-try.js';
import { readFailedRows } from './read-failed-rows.js';
import { writeSheets } from './write-sheets.js';

type Requester = Pick<Connection, 'request'>;

/**
 * An import's failed rows that no retry has stored, with their reasons, ready to import again.
 * Without `sheet`, a workbook holds every sheet that has some. With none, the file has only a header.
 */
export async function* failedRowsFile(
  connection: Requester,
  id: string,
  { format, sheet }: { format: FileFormat; sheet?: number },
): AsyncIterable<Uint8Array> {
  const details = await findLastTry(connection, id);
  const { state, plan } = details;
  const sheets: WrittenSheet[] = [];
  for (const index of sheet === undefined ? failingSheets(details) : [sheet]) {
    const sheetPlan = plan.sheets[index];
    if (!sheetPlan)
      throw new KeyedError('bad_request', msg('failedRows.unknownSheet', { index: index + 1 }));
    const importer = await importerOf(connection, sheetPlan);
    const notes = failedRowNotes(state, sheetPlan, importer);
    const layout = new FailedSheet(sheetPlan, importer?.fields ?? [], format, notes);
    const pages = pagesOf(connection, details, index, layout);
    sheets.push({ name: sheetPlan.name, columns: layout.columns, pages });
  }
  yield* writeSheets(sheets, format, plan);
}

function failingSheets(details: ImportDetails): number[] {
  const failing = [...details.state.sheets.keys()].filter(
    (index) => countRemaining(details, index) > 0,
  );
  return failing.length > 0 ? failing : [0];
}

/** The rows are still worth having when their table has gone. */
async function importerOf(
  connection: Requester,
  { importer }: SheetPlan,
): Promise<ImporterInfo | undefined> {
  try {
    const [found] = await connection.request('importers', { name: importer });
    return found;
  } catch (error) {
    if (hasErrorCode(error, 'unknown_importer')) return undefined;
    throw error;
  }
}

async function* pagesOf(
  connection: Requester,
  details: ImportDetails,
  sheet: number,
  layout: FailedSheet,
): AsyncGenerator<WrittenCell[][]> {
  const { id } = details.state;
  let count = 0;
  for await (const rows of readFailedRows(connection, id, sheet, { remaining: true })) {
    count += rows.length;
    yield rows.map((row) => layout.rowOf(row));
  }
  // A file that lacks rows would pass for a whole one.
  if (count < countRemaining(details, sheet)) {
    throw new KeyedError('bad_request', msg('failedRows.expired'));
  }
}
