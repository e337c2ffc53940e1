import {
  createImportId,
  describeFile,
  findImporter,
  namesOf,
  readPlannedSheets,
  surveySheet,
  withRetries,
  type Connection,
  type ImportJob,
} from '#client';
import type { FileSource, Workbook } from '#sheets';
import { PassProgress } from '../output/pass-progress.js';
import { say } from '../output/terminal.js';
import { openChosen } from './open-chosen.js';
import { planImport, type PlanOptions, type SurveyedSheet } from './plan-import.js';
import type { ReadingOptions } from './reading-options.js';

export interface ExaminedFile {
  file: FileSource;
  workbook: Workbook;
  sheets: SurveyedSheet[];
}

/** It can go on while a server starts, which only a file that can be read in two ways waits for. */
export async function examineFile(
  file: FileSource,
  options: ReadingOptions & PlanOptions,
  connected: Promise<Connection>,
  signal: AbortSignal,
): Promise<ExaminedFile> {
  const progress = new PassProgress(signal);
  try {
    const { workbook, sheets: opened } = await openChosen(
      file,
      options,
      'first',
      options.createTable
        ? undefined
        : async (name) => findImporter(withRetries(await connected), name),
      progress.of(`Opening ${file.name}`),
    );
    const sheets: SurveyedSheet[] = [];
    for (const sheet of opened) {
      const onProgress = progress.of(`Looking through ${sheet.sheet.name}`);
      sheets.push({
        ...sheet,
        survey: await surveySheet(sheet.table, { forNewTable: options.createTable, onProgress }),
      });
    }
    return { file, workbook, sheets };
  } finally {
    progress.clear();
  }
}

export async function newJob(
  connection: Connection,
  { file, workbook, sheets }: ExaminedFile,
  options: PlanOptions,
): Promise<ImportJob> {
  const others = workbook.sheets.filter((each) => !sheets.some(({ sheet }) => sheet === each));
  if (others.length > 0)
    say(`Other sheets, not imported: ${namesOf(others)}. Choose with --sheet.`);
  const [plan, info] = await Promise.all([
    planImport(connection, sheets, options),
    describeFile(file),
  ]);
  return { id: createImportId(), file: info, plan, readSheet: readPlannedSheets(workbook, plan) };
}
