import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { defer } from '../support/cleanup.js';
import type { Trap } from './gate.js';

/** A whole packet of the MySQL protocol: its length, its number, "query" and the text. */
function isPacket(text: string, statement: string): boolean {
  // MySQL, unlike MariaDB, is first told that the query has no attributes.
  return [`\x03${statement}`, `\x03\0\x01${statement}`].some(
    (body) => text === `${String.fromCharCode(body.length)}\0\0\0${body}`,
  );
}

/** A `Gate` that stands between servers and their MariaDB or MySQL. */
export async function startCommitGate(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const lines = new Set<Socket>();
  const traps: Trap[] = [];
  const deafened = new WeakSet<Socket>();
  let isDeaf = false;
  let held = 0;

  const gate = createServer({ noDelay: true }, (server) => {
    const database = connect({ port: Number(target.port), host: '127.0.0.1', noDelay: true });
    let statements = '';
    let awaitingAnswer: Trap | undefined;
    lines.add(server);
    if (isDeaf) deafened.add(server);

    async function pass(bytes: Buffer, to: Socket, trap?: Trap) {
      if (trap) {
        held++;
        await trap.spring();
        held--;
      }
      if (!server.destroyed && !deafened.has(server)) to.write(bytes);
    }

    server.on('data', (bytes) => {
      const text = bytes.toString('latin1');
      statements = isPacket(text, 'BEGIN') ? '' : statements + text.replaceAll('`', '');
      const trap =
        isPacket(text, 'COMMIT') && traps[0]?.catches(statements) ? traps.shift() : undefined;
      if (trap?.moment === 'after') awaitingAnswer = trap;
      void pass(bytes, database, trap?.moment === 'before' ? trap : undefined);
    });
    database.on('data', (bytes) => {
      const trap = awaitingAnswer;
      awaitingAnswer = undefined;
      void pass(bytes, server, trap);
    });
    for (const socket of [server, database]) socket.on('error', () => undefined);
    database.on('close', () => deafened.has(server) || server.destroy());
    server.on('close', () => {
      lines.delete(server);
      if (deafened.has(server)) defer(() => database.destroy());
      else database.destroy();
    });
  });
  await once(gate.listen(0, '127.0.0.1'), 'listening');

  function cut(): void {
    for (const line of lines) line.destroy();
  }
  defer(() => {
    cut();
    gate.close();
  });
  const url = new URL(databaseUrl);
  url.port = String((gate.address() as AddressInfo).port);
  // The gate must be able to read the statements.
  url.searchParams.set('ssl-mode', 'DISABLED');
  return {
    url: url.href,
    traps,
    cut,
    isHolding: (): boolean => held > 0,
    /** The lines that are open now pass nothing any more, and neither end is told. */
    deafen(): void {
      for (const line of lines) deafened.add(line);
    },
    /** So do all new ones. */
    hang(): void {
      isDeaf = true;
      this.deafen();
    },
  };
}
