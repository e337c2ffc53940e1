import type { ServerOptions } from '../common/options.js';
import { FailedRowsOutput } from '../output/failed-rows-output.js';
import { changeLines, failureLines, leftAloneLines, stateLines } from '../output/report.js';
import { print, printJson, say } from '../output/terminal.js';
import { withServer } from '../server/server-link.js';

export interface StatusOptions extends ServerOptions {
  failedRows?: string;
}

const FAILED_ROWS_SHOWN = 100;

export async function showStatus(id: string, options: StatusOptions): Promise<void> {
  const { failedRows } = options;
  const output = failedRows === undefined ? undefined : await FailedRowsOutput.claim(failedRows);
  await output?.clear();
  await withServer(options, async ({ connection }) => {
    const { state } = await connection.request('status', { id });
    for (const line of (await output?.write(connection, state)) ?? []) say(line.trim());
    if (output && state.retriedAs !== undefined)
      say(`The rows that its retry ${state.retriedAs} has stored are not in the file.`);
    if (options.json) return printJson(state);
    const failures = await failureLines(connection, id, FAILED_ROWS_SHOWN);
    const changes = await changeLines(connection, state, FAILED_ROWS_SHOWN);
    const leftAlone = await leftAloneLines(connection, state, FAILED_ROWS_SHOWN);
    for (const line of [...stateLines(state), ...changes, ...failures, ...leftAlone]) print(line);
  });
}
