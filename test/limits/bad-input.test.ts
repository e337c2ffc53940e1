import { MAX_MESSAGE_BYTES } from '#protocol';
import { rawLine, signedInLine } from '../support/raw-line.js';
import { waitFor } from '../support/wait.js';
import { startCappedServer } from './capped-server.js';

const MB = 1024 * 1024;
const repeated = (item: string, count: number) => `[${`${item},`.repeat(count)}${item}]`;

it('rule 28: a frame that is no request, or too large, gets a code and the line is closed', async () => {
  const { url, expectUnharmed } = await startCappedServer();
  const afterSignIn: [string | Buffer, string | number][] = [
    ['42["hello"', 'bad_request'],
    ['42/other,["hello",{}]', 'bad_request'],
    ['40{}', 'bad_request'],
    ['459-["batch",{}]', 'bad_request'],
    ['9', 'bad_request'],
    [Buffer.from('unannounced'), 'bad_request'],
    [`421["hello",${'['.repeat(MB)}${']'.repeat(MB)}]`, 'limit_exceeded'],
    [`421["hello",${repeated('{}', 3_000_000)}]`, 'limit_exceeded'],
    [Buffer.alloc(MAX_MESSAGE_BYTES + 1), 1009],
  ];
  for (const [frame, code] of afterSignIn) {
    const line = await signedInLine(url);
    line.socket.send(frame);
    expect([frame.slice(0, 20), await line.closed]).toEqual([frame.slice(0, 20), code]);
  }

  const [early, large] = [await rawLine(url), await rawLine(url)];
  expect(await early.request('hello', {})).toBe('bad_request');
  expect(await large.signIn('x'.repeat(8 * MB))).toBe('limit_exceeded');
  await expectUnharmed();
});

it('refuses requests and batches that would fill the heap, are out of order or ignore the window', async () => {
  const { db, rawSender, expectUnharmed } = await startCappedServer();
  const { ask, request, batch, id } = await rawSender();
  const edits = `{"cells":[],"replacements":[],"leftOut":${repeated('-1', 19_000)}}`;
  const sheet = `{"name":"s","importer":"other","columns":[],"reading":{},"edits":${edits}}`;
  expect(await ask('check', `{"plan":{"sheets":${repeated(sheet, 90)}}}`)).toBe('bad_request');
  expect(await ask('list', `{"offset":0,"limit":1,"statuses":${repeated('1', 1_900_000)}}`)).toBe(
    'bad_request',
  );
  expect(await batch(0, repeated('{}', 2_500_000))).toBe('limit_exceeded');
  expect(await batch(7, '[[8,["1"]]]')).toBe('out_of_order');

  const answers = await Promise.all(
    Array.from({ length: 2000 }, (_, at) => batch(at, `[[${at + 1},["${at}"]]]`)),
  );
  expect(new Set(answers)).toContain('window_exceeded');
  const taken = answers.filter((answer) => answer === 'ok').length;
  expect(await request('finish', { id, sheet: 0, position: taken })).toBe('ok');
  expect(await db.column('SELECT COUNT(*) FROM other')).toEqual([String(taken)]);
  await expectUnharmed();
});

it('turns away a flood of requests, and batches that it has no room for', async () => {
  const { db, url, rawSender, expectUnharmed } = await startCappedServer([
    '--max-imports-per-user',
    '2',
  ]);
  const flooder = await signedInLine(url);
  const answers = await Promise.all(
    Array.from({ length: 1500 }, () => flooder.request('list', { offset: 0, limit: 50 })),
  );
  expect(new Set(answers)).toEqual(new Set(['ok', 'rate_limited']));

  const senders = await Promise.all(Array.from({ length: 8 }, rawSender));
  const padding = ' '.repeat(4 * MB);
  const replies = await Promise.all(
    senders.flatMap(({ batch }) =>
      [0, 1, 2, 3].map((at) => batch(at, `[[${at + 1},["1"]]]${padding}`)),
    ),
  );
  expect(replies).toContain('server_busy');
  const taken = replies.filter((reply) => reply === 'ok').length;
  expect(await db.column('SELECT COUNT(*) FROM other')).toEqual([String(taken)]);
  await expectUnharmed();
});

it('lets go of clients that never sign in, never finish or never read', async () => {
  const server = await startCappedServer(['--max-idle-seconds', '3']);
  const { url, connection, startFor, rawSender, expectUnharmed } = server;
  const stranger = await rawLine(url);
  const idler = await rawSender();
  expect(await idler.batch(0, '[[1,["1"]]]')).toBe('ok');

  const deaf = await signedInLine(url);
  const start = await startFor();
  start.plan.sheets[0].columns[0].header = 'x'.repeat(4 * MB);
  expect(await deaf.request('start', start)).toBe('ok');
  deaf.socket.pause();
  for (let asked = 0; asked < 200; asked++) void deaf.request('status', { id: start.id });

  const reasonOf = (id: string) =>
    waitFor('the import to be interrupted', async () => {
      const { imports } = await connection.request('list', { offset: 0, limit: 1, search: id });
      return imports[0].reason;
    });
  expect(await stranger.closed).toBe('sign_in_timeout');
  expect(await reasonOf(idler.id)).toMatch(/sent nothing for 3 s/);
  expect(await idler.batch(1, '[[2,["2"]]]')).toBe('not_sender');
  // A socket that is not read learns that it was cut by writing.
  await waitFor(
    'the line to be cut',
    () => (deaf.socket.send('3'), deaf.socket.readyState !== deaf.socket.OPEN),
  );
  await expectUnharmed();
});
