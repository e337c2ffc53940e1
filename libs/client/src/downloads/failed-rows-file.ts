import { msg } from '#messages';
import {
  hasErrorCode,
  KeyedError,
  type FieldInfo,
  type ImportState,
  type SheetPlan,
} from '#protocol';
import type { WrittenCell, WrittenSheet } from '#sheets';
import type { Connection } from '../connection/connection.js';
import { FailedSheet } from './failed-sheet.js';
import type { FileFormat } from './file-format.js';
import { readFailedRows } from './read-failed-rows.js';
import { writeSheets } from './write-sheets.js';

type Requester = Pick<Connection, 'request'>;

/**
 * An import's failed rows with their reasons, ready to import again. Without `sheet`, a workbook
 * holds every sheet that has some. With no failed rows, the file has only a header.
 */
export async function* failedRowsFile(
  connection: Requester,
  id: string,
  { format, sheet }: { format: FileFormat; sheet?: number },
): AsyncIterable<Uint8Array> {
  const { state, plan } = await connection.request('status', { id });
  const sheets: WrittenSheet[] = [];
  for (const index of sheet === undefined ? failingSheets(state) : [sheet]) {
    const sheetPlan = plan.sheets[index];
    if (!sheetPlan)
      throw new KeyedError('bad_request', msg('failedRows.unknownSheet', { index: index + 1 }));
    const layout = new FailedSheet(sheetPlan, await fieldsOf(connection, sheetPlan), format);
    const pages = pagesOf(connection, state, index, layout);
    sheets.push({ name: sheetPlan.name, columns: layout.columns, pages });
  }
  yield* writeSheets(sheets, format, plan);
}

function failingSheets({ sheets }: ImportState): number[] {
  const failing = sheets.flatMap(({ failed }, index) => (failed > 0 ? [index] : []));
  return failing.length > 0 ? failing : [0];
}

/** The rows are still worth having when their table has gone. */
async function fieldsOf(connection: Requester, { importer }: SheetPlan): Promise<FieldInfo[]> {
  try {
    const [found] = await connection.request('importers', { name: importer });
    return found?.fields ?? [];
  } catch (error) {
    if (hasErrorCode(error, 'unknown_importer')) return [];
    throw error;
  }
}

async function* pagesOf(
  connection: Requester,
  { id, sheets }: ImportState,
  sheet: number,
  layout: FailedSheet,
): AsyncGenerator<WrittenCell[][]> {
  let count = 0;
  for await (const rows of readFailedRows(connection, id, sheet)) {
    count += rows.length;
    yield rows.map((row) => layout.rowOf(row));
  }
  // A file that lacks rows would pass for a whole one.
  if (count < (sheets[sheet]?.failed ?? 0)) {
    throw new KeyedError('bad_request', msg('failedRows.expired'));
  }
}
