import type { ServerOptions } from '../options.js';
import { changeLines, failureLines, leftAloneLines, stateLines } from '../output/report.js';
import { print, printJson } from '../output/terminal.js';
import { withServer } from '../server/server-link.js';

const FAILED_ROWS_SHOWN = 100;

export function showStatus(id: string, options: ServerOptions): Promise<void> {
  return withServer(options, async ({ connection }) => {
    const { state } = await connection.request('status', { id });
    if (options.json) return printJson(state);
    const failures = await failureLines(connection, id, FAILED_ROWS_SHOWN);
    const changes = await changeLines(connection, state, FAILED_ROWS_SHOWN);
    const leftAlone = await leftAloneLines(connection, state, FAILED_ROWS_SHOWN);
    for (const line of [...stateLines(state), ...changes, ...failures, ...leftAlone]) print(line);
  });
}
