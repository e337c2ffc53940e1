import { fileOptionsOf, type FileInfo } from '#protocol';
import { fingerprintOf, openWorkbook, type FileSource } from '#sheets';
import type { Connection } from '../connection/connection.js';
import type { ImportJob } from '../upload/run-import.js';
import { readPlannedSheets } from './read-planned.js';

/** Reads the file as the import's first sender did, whatever options are given now. */
export async function resumedJob(
  connection: Pick<Connection, 'request'>,
  file: FileSource,
  id: string,
): Promise<ImportJob> {
  const { plan } = await connection.request('status', { id });
  const workbook = await openWorkbook(file, fileOptionsOf(plan));
  return { id, file: await describeFile(file), readSheet: readPlannedSheets(workbook, plan) };
}

export async function describeFile(file: FileSource): Promise<FileInfo> {
  return { name: file.name, size: file.size, fingerprint: await fingerprintOf(file) };
}
