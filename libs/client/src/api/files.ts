import {
  cellText,
  givenFields,
  RowgateError,
  unmappedRequired,
  type SheetPlan,
  type SheetPreview,
} from '#protocol';
import type { Connection } from '../connection/connection.js';
import { isPassing } from '../connection/retry-policy.js';
import { withRetries } from '../connection/with-retries.js';
import { checkPlan } from '../planning/check-plan.js';
import { describeFile, resumedJob } from '../planning/jobs.js';
import { firstDataRows, readPlannedSheets } from '../planning/read-planned.js';
import { refuseUnclear } from '../planning/script-choices.js';
import { createImportId } from '../upload/import-id.js';
import { runImport, type ImportJob } from '../upload/run-import.js';
import { examine, OPTIONS, sourceOf, withPreview } from './examine.js';
import { connect, statusOf, untilAborted } from './session.js';
import type {
  FileOptions,
  Findings,
  ImportOptions,
  ImportResult,
  ImportStatus,
  Preview,
  ServerOptions,
  Watching,
} from './types.js';

const FILE_OPTIONS = [
  'file',
  'fileName',
  'importer',
  'sheet',
  'mapping',
  'fixed',
  'encoding',
  'delimiter',
  'quote',
  'escape',
  'headerRow',
  'lastRow',
  'rowNames',
  'nulls',
  'keepDoubtfulRows',
  'dateOrder',
  'decimal',
  'timeZone',
  'round',
  'serialDates',
] satisfies (keyof FileOptions)[];
const IMPORT_OPTIONS = [
  ...FILE_OPTIONS,
  'mode',
  'key',
  'blank',
  'allowEmpty',
  'withoutUndo',
  'dryRun',
  'atomic',
  'onProgress',
] satisfies (keyof ImportOptions)[];
const PREVIEW_ROWS = 100;

/** Says what `importFile` would make of a file, given the same options. It sends no rows. */
export async function previewFile(options: FileOptions): Promise<Preview> {
  const connection = await connect(options, IMPORT_OPTIONS);
  return untilAborted(connection, options.signal, async () => {
    const { workbook, sheet, planned, findings } = await examine(connection, options);
    const { plan, fields } = planned;
    const rows = await firstDataRows(sheet.table, PREVIEW_ROWS);
    return {
      ...withPreview(findings, await previewIfAccepted(connection, plan)),
      sheets: workbook.sheets.map(({ name }) => name),
      rowCount: plan.expectedRows ?? 0,
      rows: rows.map(({ cells }) => plan.columns.map((_, position) => cellText(cells[position]))),
      missing: unmappedRequired(fields, givenFields(plan)).map(({ name }) => name),
    };
  }).finally(() => connection.close());
}

/** Imports one sheet, through lost connections. Rows that fail are counted, and don't reject it. */
export async function importFile(options: ImportOptions): Promise<ImportResult> {
  const connection = await connect(options, IMPORT_OPTIONS, { waitsToOpen: true });
  try {
    const { job, findings } = await untilAborted(connection, options.signal, () =>
      prepare(connection, options),
    );
    const status = await send(connection, job, options);
    // It may show only as the rows go in that they can't be found again.
    return { ...status, ...withPreview(findings, status) };
  } finally {
    connection.close();
  }
}

/** Goes on with an interrupted import. It needs the very same file, and has the settings already. */
export async function resumeImport(
  options: ServerOptions & Watching & { id: string; file: Blob },
): Promise<ImportStatus> {
  const connection = await connect(options, ['id', 'file', 'onProgress'], { waitsToOpen: true });
  try {
    const job = await untilAborted(connection, options.signal, () =>
      resumedJob(withRetries(connection), sourceOf(options), options.id),
    );
    return await send(connection, job, options);
  } finally {
    connection.close();
  }
}

/** A preview is also for choices that are not yet good enough to import with. */
async function previewIfAccepted(
  connection: Connection,
  sheet: SheetPlan,
): Promise<SheetPreview | undefined> {
  try {
    return (await checkPlan(withRetries(connection), { sheets: [sheet] })).previews[0];
  } catch (error) {
    if (!(error instanceof RowgateError) || isPassing(error)) throw error;
    return undefined;
  }
}

async function prepare(
  connection: Connection,
  options: ImportOptions,
): Promise<{ job: ImportJob; findings: Findings }> {
  const { workbook, matched, planned, findings } = await examine(connection, options);
  refuseUnclear(matched, planned, OPTIONS);
  const doubts = [findings, ...findings.columns].flatMap(({ doubt }) => doubt?.message ?? []);
  if (doubts.length > 0) throw new RowgateError('ambiguous_values', doubts.join(' '));

  const { dryRun, atomic } = options;
  const { plan } = await checkPlan(withRetries(connection), {
    sheets: [planned.plan],
    dryRun,
    atomic,
  });
  const file = await describeFile(sourceOf(options));
  const readSheet = readPlannedSheets(workbook, plan);
  return { job: { id: createImportId(), file, plan, readSheet }, findings };
}

async function send(
  connection: Connection,
  job: ImportJob,
  { signal, onProgress }: ServerOptions & Watching,
): Promise<ImportStatus> {
  // An abort also stops the reading, and a sheet that is cut short must never be finished.
  const state = await runImport(connection, job, {
    signal,
    onState: (each) => onProgress?.(statusOf(each)),
  }).catch((error: unknown) => {
    if (!signal?.aborted) throw error;
    return withRetries(connection).request('cancel', { id: job.id });
  });
  return statusOf(state);
}
