import { EXIT } from '../exit-codes.js';
import type { ServerOptions } from '../options.js';
import { stateLines } from '../output/report.js';
import { printJson, say } from '../output/terminal.js';
import { withServer } from '../server/server-link.js';

export async function cancelImport(id: string, options: ServerOptions): Promise<void> {
  const state = await withServer(options, ({ connection }) => connection.request('cancel', { id }));
  if (state.status !== 'cancelled') {
    say('rowgate: It is too late to cancel: the import had already ended.');
    process.exitCode = EXIT.refused;
  }
  for (const line of stateLines(state)) say(line);
  if (options.json) printJson(state);
}
