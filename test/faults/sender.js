// A client in a process of its own. It sends small batches, so that a small file has many commits.
// Started again with the same id, it resumes.
import { openAsBlob } from 'node:fs';
import { Connection, describeFile, readPlannedSheets, runImport } from '#client';
import { fileFromBlob, openWorkbook } from '#sheets';

const { url, path, id, plan, batchRows } = JSON.parse(process.argv[2]);
const source = fileFromBlob(await openAsBlob(path), 'rows.csv');
const workbook = await openWorkbook(source, plan.sheets[0].reading);
const connection = await Connection.open({ url, waitsToOpen: true });
const job = {
  id,
  plan,
  file: await describeFile(source),
  readSheet: readPlannedSheets(workbook, plan),
};
console.log(JSON.stringify(await runImport(connection, job, { batchRows })));
connection.close();
