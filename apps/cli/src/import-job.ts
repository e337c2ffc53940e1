import { createImportId, type Connection, type ImportJob } from '#client';
import { hasErrorCode, RowgateError, type FileInfo, type ImportPlan } from '#protocol';
import { checkText, fingerprintOf, openTable, type FileSource } from '#sheets';
import { mapColumns } from './column-mapping.js';
import { mappingLines } from './output/report.js';
import { say } from './output/terminal.js';

export interface PlanOptions {
  to: string;
  map?: string[];
  delimiter?: string;
}

/** Settles everything that can be refused before a row is written, and says what was settled. */
export async function planImport(
  connection: Connection,
  file: FileSource,
  described: Promise<FileInfo>,
  { to, map = [], delimiter }: PlanOptions,
): Promise<ImportJob> {
  const table = await openTable(file, { delimiter });
  const [importer] = await connection.request('importers', { name: to });
  const columns = mapColumns(table.header, importer?.fields ?? [], map);
  const plan = { sheets: [{ name: table.name, importer: to, columns, reading: table.reading }] };

  for (const line of plan.sheets.flatMap(mappingLines)) say(line);
  await checkPlan(connection, plan);
  return {
    id: createImportId(),
    file: await described,
    plan,
    readSheet: () => table.chunks(),
  };
}

/** Reads the file as the import's first sender did, whatever options are given now. */
export async function planResume(
  connection: Connection,
  file: FileSource,
  described: Promise<FileInfo>,
  id: string,
): Promise<ImportJob> {
  const { plan } = await connection.request('status', { id });
  const table = await openTable(file, plan.sheets[0]?.reading);
  return { id, file: await described, readSheet: () => table.chunks() };
}

async function checkPlan(connection: Connection, plan: ImportPlan): Promise<void> {
  try {
    for (const { noUndo } of await connection.request('check', { plan })) {
      if (noUndo !== undefined) say(`  This import can't be undone. ${noUndo}`);
    }
  } catch (error) {
    if (!hasErrorCode(error, 'bad_mapping')) throw error;
    throw new RowgateError(error.code, `${error.message} Choose columns with --map HEADER=FIELD.`);
  }
}

export async function describeFile(file: FileSource): Promise<FileInfo> {
  await checkText(file);
  return { name: file.name, size: file.size, fingerprint: await fingerprintOf(file) };
}
