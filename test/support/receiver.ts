import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { defer } from './cleanup.js';
import { waitFor } from './wait.js';

type Respond = (response: ServerResponse, count: number) => void;

/** A webhook on loopback. */
export async function startReceiver(respond: Respond = (response) => response.end()) {
  const secret = `whsec_${randomBytes(32).toString('base64')}`;
  const posts: { path?: string; body: string; headers: Record<string, string> }[] = [];
  const server = createServer(async (request, response) => {
    const headers = request.headers as Record<string, string>;
    posts.push({ path: request.url, headers, body: await text(request) });
    respond(response, posts.length);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => server.close().closeAllConnections());

  /** Waits for this many posts, and gives them all. It throws if a signature is wrong. */
  async function received(count: number) {
    await waitFor(`${count} posts`, () => posts.length >= count);
    return posts.map(({ path, body, headers }) => ({
      path,
      id: headers['webhook-id'],
      ...(new Webhook(secret).verify(body, headers) as object),
    }));
  }
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`;
  return { webhook: { url, secret }, received };
}
