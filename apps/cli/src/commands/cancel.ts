import { beginUndo } from '#client';
import { render } from '#messages';
import { whyNoUndo } from '#protocol';
import { EXIT } from '../common/exit-codes.js';
import type { ServerOptions } from '../common/options.js';
import { stateLines } from '../output/report.js';
import { printJson, say } from '../output/terminal.js';
import { withServer } from '../server/server-link.js';
import { seeUndoThrough } from './undo.js';

export interface CancelOptions extends ServerOptions {
  undo?: boolean;
}

export function cancelImport(id: string, options: CancelOptions): Promise<void> {
  const { undo, json } = options;
  return withServer(options, async (link) => {
    const { connection } = link;
    let tries = 0;
    const state = await connection.persistently(() => {
      tries++;
      return connection.request('cancel', { id, undo });
    });
    // Someone who asks for both wants the rows gone, also if the import has just ended by itself.
    if (undo && whyNoUndo(state) === undefined) {
      const hasBegun = state.status === 'undoing' || (state.status === 'undone' && tries > 1);
      if (!hasBegun) await beginUndo(connection, id);
      return seeUndoThrough(link, id, json);
    }

    const noUndo = undo && !state.dryRun ? whyNoUndo(state) : undefined;
    const obstacle =
      state.status === 'cancelled'
        ? noUndo && render(noUndo)
        : 'It is too late to cancel: the import had already ended.';
    if (obstacle) {
      say(`rowgate: ${obstacle}`);
      process.exitCode = EXIT.refused;
    }
    for (const line of stateLines(state)) say(line);
    if (json) printJson(state);
  });
}
