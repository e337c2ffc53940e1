import {
  createImportId,
  describeFile,
  namesOf,
  readPlannedSheets,
  surveySheet,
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

/** All that can be learnt without a server, so that it can go on while one starts. */
export async function examineFile(
  file: FileSource,
  options: ReadingOptions & PlanOptions,
  signal: AbortSignal,
): Promise<ExaminedFile> {
  const progress = new PassProgress(signal);
  try {
    const { workbook, sheets: opened } = await openChosen(
      file,
      options,
      'first',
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
