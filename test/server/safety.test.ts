import { get } from 'node:http';
import { io } from 'socket.io-client';
import { PROTOCOL_VERSION, SOCKET_PATH } from '#protocol';
import { defer, scratchFile } from '../support/cleanup.js';
import { rowgate, startServeCommand } from '../support/command.js';
import { createDatabase, describeMariaDb } from '../support/databases.js';
import { startProxy } from '../support/proxy.js';
import { csv, NUMBERS_TABLE, serve, startRowgate } from '../support/rowgate.js';

function trySocket(url: string, extraHeaders: Record<string, string>): Promise<string> {
  const auth = { version: PROTOCOL_VERSION };
  const socket = io(url, {
    path: SOCKET_PATH,
    transports: ['websocket'],
    auth,
    extraHeaders,
    forceNew: true,
  });
  defer(() => socket.close());
  return new Promise((resolve) => {
    socket
      .on('connect', () => resolve('connected'))
      .on('connect_error', (error) => resolve(error.data.code));
  });
}

function statusOf(url: string, headers: Record<string, string> = {}): Promise<number | undefined> {
  return new Promise((resolve) =>
    get(url, { headers }, (response) => resolve(response.resume().statusCode)),
  );
}

it("lets its own pages connect, and no other site's", async () => {
  const { url } = await startRowgate('SQLite', [], { allowedOrigins: ['https://app.example'] });
  expect(await trySocket(url, { origin: url })).toBe('connected');
  expect(await trySocket(url, { origin: 'https://app.example' })).toBe('connected');
  for (const origin of ['https://other.example', 'http://127.0.0.1:1', 'null']) {
    expect(await trySocket(url, { origin })).toBe('forbidden_origin');
  }
});

it('answers only to names that it was given', async () => {
  const { url } = await startRowgate('SQLite', [], { allowedHosts: ['import.example'] });
  const as = (name: string) => ({ host: name, origin: `https://${name}` });
  expect(await trySocket(url, as('import.example'))).toBe('connected');
  expect(await trySocket(url, as('rebound.example'))).toBe('forbidden_origin');
  expect(await statusOf(url, { host: 'rebound.example' })).toBe(403);
});

it('listens on loopback, and refuses another address without a token', async () => {
  const { url: database } = await createDatabase('SQLite', []);
  expect((await startServeCommand(['--database', database])).url).toMatch(
    /^http:\/\/127\.0\.0\.1:/,
  );
  expect(await rowgate(['serve', '--host', '0.0.0.0', '--database', database])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('ROWGATE_TOKEN'),
  });
});

describeMariaDb('MariaDB', () => {
  it('is healthy only while the database answers', async () => {
    const db = await createDatabase('MariaDB', []);
    const proxy = await startProxy(db.url);
    const { url } = await serve({ ...db, url: proxy.url });
    expect(await statusOf(`${url}/healthz`)).toBe(200);
    proxy.close();
    expect(await statusOf(`${url}/healthz`)).toBe(503);
  });

  it('keeps rows out of its log', async () => {
    const db = await createDatabase('MariaDB', [
      NUMBERS_TABLE,
      "CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW SIGNAL SQLSTATE 'HY000' SET MYSQL_ERRNO = 1021, MESSAGE_TEXT = NEW.note",
    ]);
    const server = await startServeCommand(['--database', db.url]);
    const result = await rowgate([
      'import',
      scratchFile('a.csv', csv('n,note', '1,private')),
      '--to',
      't',
      '--url',
      server.url,
    ]);

    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('--resume') });
    await server.says(/batch failed/);
    expect(server.output.stdout + server.output.stderr).not.toContain('private');
  });
});
