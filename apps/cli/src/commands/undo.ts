import { beginUndo, followImport } from '#client';
import { exitCodeForUndo } from '../common/exit-codes.js';
import { peakMemory } from '../common/memory.js';
import type { ServerOptions } from '../common/options.js';
import { createProgressDisplay } from '../output/progress.js';
import { leftAloneLines, stateLines } from '../output/report.js';
import { printJson, say } from '../output/terminal.js';
import { withServer, type ServerLink } from '../server/server-link.js';

const LEFT_ALONE_SHOWN = 20;

export function undoImport(id: string, options: ServerOptions): Promise<void> {
  const work = async (link: ServerLink): Promise<void> => {
    await beginUndo(link.connection, id);
    await seeUndoThrough(link, id, options.json);
  };
  return withServer(options, work, { waitsToOpen: true });
}

export async function seeUndoThrough(link: ServerLink, id: string, json = false): Promise<void> {
  const { connection } = link;
  const display = createProgressDisplay();
  link.note = (line) => display.note(line);
  const state = await followImport(connection, id, {
    onState: (each) => display.show(each),
  }).finally(() => display.stop());
  process.exitCode = exitCodeForUndo(state);
  for (const line of [
    ...(await connection.persistently(() => leftAloneLines(connection, state, LEFT_ALONE_SHOWN))),
    ...stateLines(state),
  ])
    say(line);
  if (state.retriedAs !== undefined)
    say(`The rows of its retry stay. To take them back too, run: rowgate undo ${state.retriedAs}`);
  if (json)
    printJson({ ...state, peakMemory: { command: peakMemory(), server: await link.close() } });
}
