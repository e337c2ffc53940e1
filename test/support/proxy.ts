import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { defer } from './cleanup.js';

/** Stands between a client and a server on loopback, so that a test can hold up or cut the line. */
export async function startProxy(targetUrl: string, rewrite = (bytes: Buffer) => bytes) {
  const target = new URL(targetUrl);
  let port = Number(target.port);
  const lines = new Set<{ client: Socket; server: Socket }>();
  let allowance = Infinity;
  let onSpent = (): void => undefined;

  const proxy = createServer((client) => {
    const server = connect(port, '127.0.0.1');
    const line = { client, server };
    lines.add(line);
    server.pipe(client);
    client.on('data', (bytes) => {
      server.write(rewrite(bytes));
      allowance -= bytes.length;
      if (allowance > 0) return;
      client.pause();
      onSpent();
    });
    for (const socket of [client, server]) {
      socket.on('error', () => undefined);
      socket.on('close', () => {
        lines.delete(line);
        client.destroy();
        server.destroy();
      });
    }
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');

  function release(): void {
    void holdAfter(Infinity);
  }

  function cut(): void {
    for (const { client } of lines) client.destroy();
    release();
  }

  /** Lets this many more bytes reach the server, then holds the rest back and resolves. */
  function holdAfter(bytes: number): Promise<void> {
    allowance = bytes;
    for (const { client } of lines) client.resume();
    return new Promise((resolve) => (onSpent = resolve));
  }

  /** The lines that are open now pass nothing any more, and neither end is told. */
  function deafen(): void {
    for (const { client, server } of lines) {
      server.unpipe(client);
      client.removeAllListeners('data').resume();
    }
  }

  /** New lines lead there, and the open ones stay as they are. */
  function redirect(newPort: number): void {
    port = newPort;
  }

  function close(): void {
    cut();
    proxy.close();
  }

  defer(close);
  const url = targetUrl.replace(`:${target.port}`, `:${(proxy.address() as AddressInfo).port}`);
  return { url, cut, deafen, holdAfter, release, redirect, close };
}
