import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { defer } from '../support/cleanup.js';
import type { Gate, Moment, Trap } from './gate.js';

interface Report {
  statements: string;
  isMidway: boolean;
  moment: Moment;
}

function isFor(trap: Trap, { statements, isMidway, moment }: Report): boolean {
  const isItsPlace = trap.moment === moment && Boolean(trap.isMidway) === isMidway;
  return isItsPlace && trap.catches(statements);
}

/** Hears of a server's commits from sqlite-hook.js, and holds one back by answering late. */
export async function startSqliteGate(databaseUrl: string): Promise<Gate> {
  const traps: Trap[] = [];
  let held = 0;

  async function hear(request: IncomingMessage): Promise<void> {
    const report = (await json(request)) as Report;
    if (traps.length === 0 || !isFor(traps[0], report)) return;
    held++;
    await traps.shift()?.spring();
    held--;
  }

  const gate = createServer((request, response) => {
    hear(request).then(
      () => response.end(),
      () => response.destroy(),
    );
  });
  // Closing an idle connection just as it is used again would fail the server's statement.
  gate.keepAliveTimeout = 0;
  await once(gate.listen(0, '127.0.0.1'), 'listening');

  const cut = (): void => gate.closeAllConnections();
  defer(() => {
    cut();
    gate.close();
  });
  const env = {
    NODE_OPTIONS: `--import=${pathToFileURL('test/faults/sqlite-hook.js').href}`,
    SQLITE_GATE_URL: `http://127.0.0.1:${(gate.address() as AddressInfo).port}`,
  };
  return { url: databaseUrl, env, traps, cut, isHolding: () => held > 0 };
}
