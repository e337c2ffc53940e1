// One test for each numbered rule of docs/protocol.md.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { io } from 'socket.io-client';
import { followImport, type Connection } from '#client';
import {
  MAX_BATCH_ROWS,
  PROTOCOL_VERSION,
  SOCKET_PATH,
  type ImportState,
  type RunKind,
} from '#protocol';
import { defer } from '../support/cleanup.js';
import { onEachDatabase } from '../support/databases.js';
import { importPlanned, plannedJob } from '../support/plans.js';
import {
  connect,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  startRowgate,
  type Setup,
} from '../support/rowgate.js';

const encode = (rows: unknown) => new TextEncoder().encode(JSON.stringify(rows));

function nextState(connection: Connection, test: (state: ImportState) => boolean) {
  return new Promise<ImportState>((resolve) =>
    connection.onProgress((state) => test(state) && resolve(state)),
  );
}

it('has a test for every rule', () => {
  const rules = readFileSync('docs/protocol.md', 'utf8').match(/^\d+(?=\. \*\*)/gm);
  const tested = [
    'protocol/rules',
    'module/users',
    'module/who-may',
    'limits/queue',
    'limits/quotas',
    'limits/sign-ins',
    'limits/bad-input',
  ].flatMap(
    (name) => readFileSync(`test/${name}.test.ts`, 'utf8').match(/(?<=\(['"]rule )\d+/g) ?? [],
  );
  expect(rules).not.toBeNull();
  expect(new Set(tested)).toEqual(new Set(rules));
});

onEachDatabase((engine) => {
  async function begin(setup: Setup = {}, sheetCount = 1, kind: RunKind = {}) {
    const rowgate = await startRowgate(engine, [NUMBERS_TABLE], setup);
    const { id, file, plan } = await csvJob(rowgate.connection, 'n,note\n');
    const start = { id, file, plan: { sheets: Array(sheetCount).fill(plan.sheets[0]), ...kind } };
    const grant = await rowgate.connection.request('start', start);

    /** Rows `after + 1` to `through`, each holding its own number. */
    function send(after: number, through: number, { from = rowgate.connection, sheet = 0 } = {}) {
      const rows = Array.from({ length: through - after }, (_, n) => [
        after + n + 1,
        [`${after + n + 1}`],
      ]);
      return from.request('batch', { id, sheet, after, progress: 0.5, rows: encode(rows) });
    }
    return { ...rowgate, id, start, grant, send, resume: { id, fingerprint: file.fingerprint } };
  }

  function rawSocket(url: string, auth: object = { version: PROTOCOL_VERSION }) {
    const socket = io(url, {
      path: SOCKET_PATH,
      transports: ['websocket'],
      auth,
      forceNew: true,
      reconnection: false,
    });
    defer(() => socket.close());
    return socket;
  }

  it('rule 1: a connection states its version, and its token if one is needed', async () => {
    const { url } = await startRowgate(engine, [], { token: 'open sesame' });
    const refusal = (auth: object) =>
      new Promise((resolve) =>
        rawSocket(url, auth).on('connect_error', (error) => resolve(error.data.code)),
      );

    expect(await refusal({ version: 99, token: 'open sesame' })).toBe('unsupported_version');
    expect(await refusal({ version: PROTOCOL_VERSION })).toBe('unauthorized');
    expect(await refusal({ version: PROTOCOL_VERSION, token: 'open' })).toBe('unauthorized');
  });

  it('rule 2: every request gets a result or a coded error', async () => {
    const socket = rawSocket((await begin()).url);
    const codeFor = async (event: string, ...body: unknown[]) =>
      (await socket.emitWithAck(event, ...body)).error.code;

    expect(await socket.emitWithAck('hello', {})).toMatchObject({
      ok: true,
      result: { samples: false },
    });
    expect(await codeFor('start', { id: 7 })).toBe('bad_request');
    expect(await codeFor('batch', null)).toBe('bad_request');
    expect(await codeFor('cancel')).toBe('bad_request');
    expect(await codeFor('nonsense', {})).toBe('bad_request');
    expect(await codeFor('status', { id: 'nothing' })).toBe('unknown_import');
  });

  it('rule 3: a plan that cannot work is refused before anything is written', async () => {
    const { connection, start } = await begin();
    const [sheet] = start.plan.sheets;
    const startWith = (changes: object) =>
      connection.request('start', {
        ...start,
        id: 'second',
        plan: { sheets: [{ ...sheet, ...changes }] },
      });
    const columns = (...fields: string[]) => ({
      columns: fields.map((field) => ({ header: field, field })),
    });

    await expect(startWith({ importer: 'nope' })).rejects.toMatchObject({
      code: 'unknown_importer',
    });
    await expect(startWith(columns('note'))).rejects.toThrow('needs a column for n');
    await expect(startWith(columns('n', 'n'))).rejects.toMatchObject({ code: 'bad_mapping' });
    await expect(startWith(columns('n', 'secret'))).rejects.toThrow('no field "secret"');
    expect((await connection.request('list', { offset: 0, limit: 9 })).total).toBe(1);
  });

  it('rule 4: repeating start gives the same import', async () => {
    const { connection, start, send } = await begin();
    await send(0, 3);

    expect((await connection.request('start', start)).state.sheets[0].position).toBe(3);
    expect((await connection.request('list', { offset: 0, limit: 9 })).total).toBe(1);
    const otherPlan = { sheets: [{ ...start.plan.sheets[0], name: 'other' }] };
    await expect(connection.request('start', { ...start, plan: otherPlan })).rejects.toThrow(
      'other settings',
    );
  });

  it('rule 5: an acknowledged batch is committed, with its failures and undo record', async () => {
    const { connection, db, id } = await begin();
    const rows = encode([
      [2, ['1']],
      [4, ['x', 'kept whole']],
    ]);
    const { state } = await connection.request('batch', {
      id,
      sheet: 0,
      after: 0,
      progress: 1,
      rows,
    });

    expect(state.sheets[0]).toMatchObject({ position: 4, read: 2, created: 1, failed: 1 });
    expect(await db.column('SELECT n FROM t')).toEqual(['1']);
    expect(await db.query('SELECT source_row, cells FROM rowgate_failures')).toEqual([
      ['4', '["x","kept whole"]'],
    ]);
    expect(await db.query('SELECT last_row, created, failed FROM rowgate_sheets')).toEqual([
      ['4', '1', '1'],
    ]);
    expect(await db.column('SELECT action FROM rowgate_undo')).toEqual(['created']);
  });

  it('rule 5: a batch that cannot be committed whole leaves nothing behind', async () => {
    const { connection, db, id, send, resume } = await begin();
    await db.query('ALTER TABLE rowgate_undo RENAME TO elsewhere');
    await expect(send(0, 3)).rejects.toMatchObject({ code: 'database_error' });

    expect(await db.column('SELECT n FROM t')).toEqual([]);
    const { state } = await connection.request('status', { id });
    expect(state).toMatchObject({ status: 'interrupted', sheets: [{ position: 0, read: 0 }] });

    await db.query('ALTER TABLE elsewhere RENAME TO rowgate_undo');
    await connection.request('resume', resume);
    await send(0, 3);
    await expectNumbers(db, 3);
  });

  it("rule 6: a batch must follow the server's position", async () => {
    const { db, send } = await begin();
    await send(0, 3);
    await expect(send(5, 8)).rejects.toMatchObject({ code: 'out_of_order' });
    await expect(send(2, 6)).rejects.toMatchObject({ code: 'out_of_order' });
    await expectNumbers(db, 3);
  });

  it('rule 7: a repeated batch is acknowledged and changes nothing', async () => {
    const { db, send } = await begin();
    const first = await send(0, 3);
    expect((await send(0, 3)).state).toEqual(first.state);
    await expectNumbers(db, 3);
  });

  it.each([1, 3])('allows a window of %i batches', async (window) => {
    const { db, grant, send } = await begin({ window });
    expect(grant.limits.window).toBe(window);
    await Promise.all(Array.from({ length: window }, (_, n) => send(n * 900, (n + 1) * 900)));
    await expectNumbers(db, window * 900);
  });

  it('rule 8: the server enforces the window', async () => {
    const { db, send } = await begin({ window: 1 });
    const [first, second] = await Promise.allSettled([send(0, 9000), send(9000, 9001)]);
    expect(first.status).toBe('fulfilled');
    expect(second).toMatchObject({ reason: { code: 'window_exceeded' } });
    await expectNumbers(db, 9000);
  });

  it('rule 9: a batch that is malformed or past a limit is refused, and the import goes on', async () => {
    const { connection, db, id, grant, send } = await begin();
    const sendBytes = (rows: Uint8Array) =>
      connection.request('batch', { id, sheet: 0, after: 0, progress: 0, rows });

    await expect(send(0, MAX_BATCH_ROWS + 1)).rejects.toMatchObject({ code: 'limit_exceeded' });
    await expect(sendBytes(new Uint8Array(grant.limits.maxBatchBytes + 1))).rejects.toMatchObject({
      code: 'limit_exceeded',
    });
    for (const rows of [
      {},
      [],
      [
        [2, ['1']],
        [2, ['1']],
      ],
      [[1, [['nested']]]],
      [[1, ['1'], 'odd']],
    ]) {
      await expect(sendBytes(encode(rows))).rejects.toMatchObject({ code: 'bad_request' });
    }
    await send(0, 2);
    await expectNumbers(db, 2);
  });

  it('rule 10: sheets go in order, and finish only where the server stands', async () => {
    const { connection, id, send } = await begin({}, 2);
    const finish = (sheet: number, position: number) =>
      connection.request('finish', { id, sheet, position });
    await send(0, 3);

    await expect(send(0, 1, { sheet: 1 })).rejects.toMatchObject({ code: 'out_of_order' });
    await expect(finish(0, 4)).rejects.toMatchObject({ code: 'out_of_order' });
    expect(await finish(0, 3)).toMatchObject({
      status: 'running',
      sheets: [{ status: 'completed' }, { status: 'running' }],
    });
    await expect(send(3, 4)).rejects.toMatchObject({ code: 'out_of_order' });
    expect(await finish(1, 0)).toMatchObject({ status: 'completed' });
  });

  it('rule 11: one connection sends at a time, and resume takes over', async () => {
    const { url, db, send, resume } = await begin();
    const other = await connect(url);
    await send(0, 3);
    await expect(send(3, 5, { from: other })).rejects.toMatchObject({ code: 'not_sender' });

    expect((await other.request('resume', resume)).state.sheets[0].position).toBe(3);
    await expect(send(3, 9)).rejects.toMatchObject({ code: 'not_sender' });
    await send(3, 5, { from: other });
    await expectNumbers(db, 5);
  });

  it('rule 12: only the same file resumes an import', async () => {
    const { connection, id, start } = await begin();
    const file = { ...start.file, fingerprint: 'other' };
    await expect(connection.request('resume', { id, fingerprint: 'other' })).rejects.toMatchObject({
      code: 'file_changed',
    });
    await expect(connection.request('start', { ...start, file })).rejects.toMatchObject({
      code: 'file_changed',
    });
  });

  it('rule 13: an import whose sender leaves is interrupted', async () => {
    const { url, connection, id, resume } = await begin();
    const other = await connect(url);
    await other.request('watch', { id });
    const interrupted = nextState(other, ({ status }) => status === 'interrupted');
    connection.close();

    expect((await interrupted).reason).toMatch(/connection/);
    expect((await other.request('resume', resume)).state.status).toBe('running');
  });

  it('rule 14: nothing is written after a cancel is acknowledged', async () => {
    const { url, db, id, send, connection, resume } = await begin();
    const other = await connect(url);
    await send(0, 10);
    const inFlight = Promise.allSettled([send(10, 9000), send(9000, 18_000), send(18_000, 27_000)]);
    const cancelled = await other.request('cancel', { id });
    await inFlight;

    expect(cancelled.status).toBe('cancelled');
    await expectNumbers(db, cancelled.sheets[0].created);
    const { position } = cancelled.sheets[0];
    await expect(send(position, position + 1)).rejects.toMatchObject({ code: 'import_ended' });
    await expect(connection.request('resume', resume)).rejects.toMatchObject({
      code: 'import_ended',
    });
    expect(await other.request('cancel', { id })).toEqual(cancelled);
  });

  it('rule 15: a sender that cannot read on fails the import, keeping its rows', async () => {
    const { connection, db, id, send } = await begin();
    await send(0, 3);
    expect(await connection.request('fail', { id, reason: 'Cut short.' })).toMatchObject({
      status: 'failed',
      reason: 'Cut short.',
    });
    await expectNumbers(db, 3);
  });

  it('rule 17: a background import is parked under the same rules, and applied once it is whole', async () => {
    const { url, connection, db, id, send } = await begin({}, 1, { background: true });
    await send(0, 3);
    await expect(send(4, 6)).rejects.toMatchObject({ code: 'out_of_order' });
    expect((await send(0, 3)).state).toMatchObject({
      status: 'receiving',
      sheets: [{ read: 0, parked: { position: 3, rows: 3 } }],
    });
    expect(await db.query('SELECT * FROM t')).toEqual([]);

    expect((await connection.request('finish', { id, sheet: 0, position: 3 })).status).toBe(
      'running',
    );
    connection.close();
    expect((await followImport(await connect(url), id)).status).toBe('completed');
    await expectNumbers(db, 3);
  });

  it('rule 18: undo follows an ending, and may be repeated', async () => {
    const { connection, db, id, send, undo } = await begin();
    await send(0, 3);
    await expect(undo(id)).rejects.toMatchObject({ code: 'cannot_undo' });
    expect((await connection.request('cancel', { id, undo: true })).status).toBe('undoing');
    await expect(send(3, 4)).rejects.toMatchObject({ code: 'import_ended' });
    await followImport(connection, id);
    expect((await undo(id)).state.status).toBe('undone');
    expect(await db.query('SELECT * FROM t')).toEqual([]);
  });

  it('rule 19: edits come first, then value mappings', async () => {
    const { connection, db } = await startRowgate(engine, [NUMBERS_TABLE]);
    const { sheet } = await importPlanned(connection, 'n\nx\ny\n', {
      sheet: { edits: { cells: [[2, 0, 'one']], replacements: [], leftOut: [3] } },
      columns: { n: { values: [['one', '1']] } },
    });
    expect(sheet).toMatchObject({ read: 2, created: 1, skipped: 1, position: 3 });
    await expectNumbers(db, 1);
  });

  it('rule 20: a real import is remembered until it is undone', async () => {
    const { connection, undo } = await startRowgate(engine, [NUMBERS_TABLE]);
    const teach = (field?: string) =>
      importPlanned(connection, 'n,X\n1,a\n', { columns: { X: { field, confirmed: true } } });
    const recall = async () => (await connection.request('memory', { importer: 't' })).columns;
    await teach('note');
    const { id } = await teach(undefined);
    expect(await recall()).toEqual([{ header: 'X', field: null }]);
    await undo(id);
    expect(await recall()).toEqual([{ header: 'X', field: 'note' }]);
  });

  it('rule 21: a review is private, and ends with its sender', async () => {
    const { url, connection, importCsv } = await startRowgate(engine, [NUMBERS_TABLE]);
    const [sender, follower] = [await connect(url), await connect(url)];
    const seen = new Set<string>();
    connection.onProgress((state) => seen.add(state.id));
    await connection.request('watch', {});

    const { id, file, plan } = await plannedJob(sender, 'n\n', { plan: { review: true } });
    await expect(sender.request('start', { id, file, plan })).rejects.toThrow('Only a dry run');
    await sender.request('start', { id, file, plan: { ...plan, dryRun: true } });
    await follower.request('watch', { id });
    const ending = nextState(follower, ({ status }) => status !== 'running');
    sender.close();
    const { status, expiresAt, updatedAt } = await ending;
    expect([status, expiresAt - updatedAt]).toEqual(['cancelled', 3_600_000]);

    const { state } = await importCsv('n\n1\n');
    expect([...seen]).toEqual([state.id]);
    expect(await connection.request('watch', {})).toMatchObject([{ id: state.id }]);
    expect((await connection.request('list', { offset: 0, limit: 9 })).total).toBe(1);
  });

  it('rule 22: failed rows have one standing retry', async () => {
    const { url, connection, db, importCsv, undo } = await startRowgate(engine, [NUMBERS_TABLE]);
    const { id } = (await importCsv('n\n1\nx\n')).state;
    const retry = (from: Connection) => importPlanned(from, 'n\n2\n', { plan: { retryOf: id } });
    const tabs = [await connect(url), await connect(url)];
    const results = await Promise.allSettled(tabs.map(retry));
    expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(['cannot_retry']);
    await expectNumbers(db, 2);

    const [{ retriedAs }] = await connection.request('watch', { id });
    const freed = nextState(connection, (state) => state.id === id && !state.retriedAs);
    await undo(retriedAs);
    await freed;
    expect((await retry(connection)).state).toMatchObject({ status: 'completed', retryOf: id });
    await expectNumbers(db, 2);
  });

  it('rule 16: watchers get whole states, and always the last', async () => {
    const { url, connection, id, send } = await begin();
    const watchers = [await connect(url), await connect(url)];
    expect(await watchers[0].request('watch', { id })).toMatchObject([{ id, status: 'running' }]);
    expect(await watchers[1].request('watch', {})).toMatchObject([{ id }]);
    const lastSeen = watchers.map((watcher) =>
      nextState(watcher, ({ status }) => status === 'completed'),
    );

    for (let row = 0; row < 5; row++) await send(row, row + 1);
    const final = await connection.request('finish', { id, sheet: 0, position: 5 });
    expect(await Promise.all(lastSeen)).toEqual([final, final]);
  });

  it.each([{}, { background: true }])('rule 30: a batch may be compressed, in %j', async (kind) => {
    const { connection, db, id, grant } = await begin({}, 1, kind);
    const sendAsGzip = (rows: Uint8Array) =>
      connection.request('batch', { id, sheet: 0, after: 0, progress: 0, rows, encoding: 'gzip' });
    const rows = encode([1, 2].map((n) => [n, [`${n}`]]));

    const tooLarge = gzipSync(new Uint8Array(grant.limits.maxBatchBytes + 1));
    await expect(sendAsGzip(tooLarge)).rejects.toMatchObject({ code: 'limit_exceeded' });
    for (const damaged of [rows, gzipSync(rows).subarray(0, -1)])
      await expect(sendAsGzip(damaged)).rejects.toMatchObject({ code: 'bad_request' });

    const { state } = await sendAsGzip(gzipSync(rows));
    expect(state.receivedBytes).toBe(rows.length);
    await connection.request('finish', { id, sheet: 0, position: 2 });
    await followImport(connection, id);
    await expectNumbers(db, 2);
  });
});
