// Protocol 1 written out by hand. It imports nothing of Rowgate's, so it can't change along with it.
import { once } from 'node:events';
import WebSocket from 'ws';

export type Protocol1Client = Awaited<ReturnType<typeof connectWithProtocol1>>;

/** Rejects with the server's `{ code, message }` if the handshake is refused. */
export async function connectWithProtocol1(url: string, token?: string) {
  const socket = new WebSocket(
    `${url.replace('http', 'ws')}/rowgate.io/?EIO=4&transport=websocket`,
  );
  const acknowledgements = new Map<number, (reply: unknown) => void>();
  const events: [name: string, body: unknown][] = [];
  let lastId = 0;

  const admitted = new Promise<void>((resolve, reject) => {
    socket.on('error', reject).on('message', (data: Buffer) => {
      const [, type, id, json] = /^(4\d|\d)(\d*)(.*)$/s.exec(String(data))!;
      if (type === '0') socket.send(`40${JSON.stringify({ version: 1, token })}`);
      if (type === '2') socket.send('3');
      if (type === '40') resolve();
      if (type === '42') events.push(JSON.parse(json));
      if (type === '43') acknowledgements.get(Number(id))?.(JSON.parse(json)[0]);
      if (type === '44') reject(JSON.parse(json).data);
    });
  });
  await admitted.catch((refusal) => {
    socket.terminate();
    throw refusal;
  });

  /** Gives the whole reply: `{ ok, result }` or `{ ok, error }`. */
  function send(name: string, body: object, attachment?: Uint8Array) {
    const reply = new Promise<never>((resolve) => acknowledgements.set(++lastId, resolve));
    socket.send(`${attachment ? '451-' : '42'}${lastId}${JSON.stringify([name, body])}`);
    if (attachment) socket.send(attachment);
    return reply;
  }

  async function request(name: string, body: object, attachment?: Uint8Array) {
    const { ok, result, error } = await send(name, body, attachment);
    if (!ok) throw new Error(`${name} was refused: ${JSON.stringify(error)}`);
    return result;
  }

  function batch(fields: object, rows: unknown[] | Uint8Array) {
    const bytes = Array.isArray(rows) ? Buffer.from(JSON.stringify(rows)) : rows;
    return request('batch', { ...fields, rows: { _placeholder: true, num: 0 } }, bytes);
  }

  async function close(): Promise<void> {
    if (socket.readyState === WebSocket.CLOSED) return;
    socket.terminate();
    await once(socket, 'close');
  }

  return { send, request, batch, events, close };
}
