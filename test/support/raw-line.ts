import { once } from 'node:events';
import WebSocket from 'ws';
import { PROTOCOL_VERSION, SOCKET_PATH } from '#protocol';
import { defer } from './cleanup.js';

/** A connection on which a test writes socket.io's frames itself. */
export async function rawLine(url: string, headers = {}) {
  const socket = new WebSocket(
    `${url.replace('http', 'ws')}${SOCKET_PATH}/?EIO=4&transport=websocket`,
    { headers },
  );
  defer(() => socket.terminate());
  socket.on('error', () => undefined);
  const awaited = new Map<number | 'sign-in', (reply: unknown) => void>();
  let refusal: string | undefined;
  let lastId = 0;

  socket.on('message', (data: Buffer) => {
    const [, type, id, json] = /^(4\d|\d)(\d*)(.*)$/s.exec(String(data))!;
    if (type === '2') socket.send('3');
    if (type === '40') awaited.get('sign-in')?.('ok');
    if (type === '43') awaited.get(Number(id))?.(JSON.parse(json)[0]);
    if (type === '44') refusal = JSON.parse(json).data.code;
    if (type === '44') awaited.get('sign-in')?.(refusal);
    if (type === '42' && json.startsWith('["refused"')) refusal = JSON.parse(json)[1].code;
  });
  /** Gives the code with which the server hung up, or else WebSocket's own. */
  const closed = new Promise<string | number>((resolve) =>
    socket.once('close', (code: number) => resolve(refusal ?? code)),
  );
  const waitOn = (key: number | 'sign-in') =>
    new Promise<never>((resolve) => awaited.set(key, resolve));

  /** Gives `ok`, or the code of the refusal. */
  function signIn(token?: string): Promise<string | number> {
    socket.send(`40${JSON.stringify({ version: PROTOCOL_VERSION, token })}`);
    return Promise.race([waitOn('sign-in'), closed]);
  }

  /** Takes the body as JSON, and gives `ok`, or the code of the refusal. */
  function ask(name: string, json: string, attachment?: Uint8Array): Promise<string | number> {
    socket.send(`${attachment ? '451-' : '42'}${++lastId}[${JSON.stringify(name)},${json}]`);
    if (attachment) socket.send(attachment);
    return Promise.race([waitOn(lastId).then(({ ok, error }) => (ok ? 'ok' : error.code)), closed]);
  }

  function request(name: string, body: unknown) {
    const { rows } = (body ?? {}) as { rows?: unknown };
    if (!ArrayBuffer.isView(rows)) return ask(name, JSON.stringify(body) ?? 'null');
    const json = JSON.stringify({ ...(body as object), rows: { _placeholder: true, num: 0 } });
    return ask(name, json, rows as Uint8Array);
  }

  await once(socket, 'open');
  return { socket, closed, signIn, ask, request };
}

export async function signedInLine(url: string, token?: string) {
  const line = await rawLine(url);
  expect(await line.signIn(token)).toBe('ok');
  return line;
}
