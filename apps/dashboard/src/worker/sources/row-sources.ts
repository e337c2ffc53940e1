import { readFailedRows, readPlannedSheets, type Connection, type ImportJob } from '#client';
import {
  fileOptionsOf,
  isRowFault,
  retryFingerprint,
  RowgateError,
  type FailedRow,
  type ImportPlan,
  type RowFlag,
} from '#protocol';
import { fileFromBlob, fingerprintOf, openWorkbook, type Workbook } from '#sheets';
import { t } from '../../i18n/text.js';

export type SheetReader = ImportJob['readSheet'];

type Source = Pick<ImportJob, 'file' | 'readSheet'>;

export async function fileSource(blob: File, plan: ImportPlan): Promise<Source> {
  const { name, size } = blob;
  const fingerprint = await fingerprintOf(fileFromBlob(blob, name));
  return { file: { name, size, fingerprint }, readSheet: readFile(blob, plan) };
}

/** A retry's rows come from the server, so it can be resumed without a file. */
export async function retrySource(connection: Connection, plan: ImportPlan): Promise<Source> {
  const id = plan.retryOf;
  if (id === undefined) throw new RowgateError('bad_request', t('rowSources.noFile'));
  const { file } = (await connection.request('status', { id })).state;
  return {
    file: { ...file, fingerprint: retryFingerprint(id) },
    readSheet: readFailures(connection, id, plan),
  };
}

export function readFile(blob: File, plan: ImportPlan): SheetReader {
  let workbook: Promise<Workbook> | undefined;
  return async function* (sheet) {
    workbook ??= openWorkbook(fileFromBlob(blob, blob.name), fileOptionsOf(plan));
    yield* readPlannedSheets(await workbook, plan)(sheet);
  };
}

/** The rows come with their problems, and keep the numbers that they had in the file. */
export function readFailures(connection: Connection, id: string, plan: ImportPlan): SheetReader {
  return async function* (sheet) {
    const expected = Math.max(1, plan.sheets[sheet]?.expectedRows ?? 1);
    let read = 0;
    for await (const failed of readFailedRows(connection, id, sheet, { remaining: true })) {
      read += failed.length;
      // A row that was cut short, misread or doubtful must fail again, until a person decides.
      const rows = failed.map((row) => ({ ...row, flag: flagOf(row) }));
      yield { rows, progress: Math.min(1, read / expected) };
    }
  };
}

function flagOf({ problems }: FailedRow): RowFlag | undefined {
  const fault = problems.map(({ code }) => code).find(isRowFault);
  return fault ?? problems.find(({ doubt }) => doubt)?.doubt;
}
