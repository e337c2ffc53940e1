import fc from 'fast-check';
import { createImportId } from '#client';
import type { RequestName } from '#protocol';
import { damaged } from '../support/damage.js';
import { rawLine, signedInLine } from '../support/raw-line.js';
import { startCappedServer } from './capped-server.js';

const RUNS = Number(process.env.TEST_PROPERTY_RUNS ?? 40);
/** These would mean that the input got past the checks, or that the line closed without a word. */
const expectCoded = (answer: unknown) =>
  expect(answer).toEqual(expect.stringMatching(/^(?!internal_error|database_)[a-z_]+$/));

const oddValue = fc.oneof(
  fc.constantFrom(undefined, null, true, [], {}, [[]], [null], { length: 1e9 }, { toString: 1 }),
  fc.constantFrom(0, 1, -1, 1.5, 255, 16_384, 2 ** 31, 2 ** 53 - 1, 1e308),
  fc.constantFrom(
    '',
    ' ',
    'n',
    'id',
    '\0',
    '\ud800',
    '😀',
    '\'`"\\%?',
    '(',
    '__proto__',
    'constructor',
  ),
  fc.constantFrom('x'.repeat(300), '😀'.repeat(256), 'x'.repeat(70_000)),
  fc.jsonValue({ maxDepth: 2 }),
);

function pathsIn(value: unknown): string[][] {
  if (typeof value !== 'object' || value === null) return [[]];
  const below = Object.entries(value).flatMap(([key, part]) =>
    pathsIn(part).map((path) => [key, ...path]),
  );
  return [[], ...below];
}

function withValue(whole, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = Array.isArray(whole) ? [...whole] : { ...whole };
  return Object.assign(copy, { [key]: withValue(whole[key], rest, value) });
}

function validRequests({ id, file, plan }): Record<RequestName, object> {
  const [importer, page] = ['other', { offset: 0, limit: 5 }];
  const conventions = { dateOrder: 'dmy', decimal: '.', timeZone: 'UTC', latestYear: 2050 };
  const sheet = {
    ...plan.sheets[0],
    columns: [{ header: 'n', field: 'n', conventions, values: [['one', '1']], confirmed: true }],
    fixed: [{ field: 'note', value: 'x' }],
    edits: { cells: [[2, 0, '5']], replacements: [[0, 'a', '6']], leftOut: [3] },
    expectedRows: 3,
    mode: 'create',
  };
  const rules = [
    { kind: 'pattern', pattern: '.*' },
    { kind: 'length', min: 0, max: 40 },
  ];
  const columns = [
    { name: 'a', type: { kind: 'text', maxCharacters: 9 } },
    { name: 'b', type: { kind: 'decimal', precision: 5, scale: 2 } },
  ];
  const rows = [
    [2, ['1', { kind: 'date', value: '2024-01-31' }]],
    [3, [2.5, true], 'stray_quote'],
  ];
  return {
    hello: {},
    refresh: { token: 'token' },
    importers: { name: importer },
    createTable: { name: `new_${id}`, columns, key: ['a'] },
    memory: { importer },
    choices: { importer, field: 'n', search: 'a', names: ['a'] },
    tableRows: { importer, ...page },
    check: { plan: { sheets: [sheet], dryRun: true } },
    start: { id: `${id}-2`, file, plan: { sheets: [sheet], background: false } },
    resume: { id, fingerprint: file.fingerprint },
    batch: { id, sheet: 0, after: 0, progress: 0.5, rows },
    finish: { id, sheet: 0, position: 0 },
    fail: { id, reason: 'why' },
    cancel: { id, undo: true },
    undo: { id },
    watch: { id },
    list: { ...page, search: 'a b', statuses: ['running'], fingerprint: 'f' },
    status: { id },
    failures: { id, sheet: 0, after: 0, limit: 5 },
    changes: { id, sheet: 0 },
    leftAlone: { id, ...page },
    editImporter: {
      importer,
      settings: {
        label: 'L',
        fields: [{ name: 'note', aliases: ['a'], rules }],
        key: ['id'],
        modes: ['create'],
      },
    },
  };
}

it('answers every changed request with a result or a code', async () => {
  const { url, startFor, expectUnharmed } = await startCappedServer([
    '--max-request-rate',
    '100000',
  ]);
  const start = await startFor();
  const answers = new Set();

  for (const [name, example] of Object.entries(validRequests(start))) {
    let line = await signedInLine(url);
    const paths = pathsIn(example);
    await fc.assert(
      fc.asyncProperty(fc.noBias(fc.constantFrom(...paths)), oddValue, async (path, value) => {
        const own = { ...start, id: createImportId() };
        const valid = validRequests(own)[name];
        if (valid.id === own.id) expect(await line.request('start', own)).toBe('ok');
        let body = withValue(valid, path, value);
        if (name === 'batch' && path.length > 0)
          body = { ...body, rows: Buffer.from(JSON.stringify(body.rows) ?? '') };

        const answer = await line.request(name, body);
        expectCoded(answer);
        answers.add(answer);
        // Only a batch whose own fields are huge is refused as a frame.
        if (name === 'batch' && (await line.request('hello', {})) !== 'ok')
          line = await signedInLine(url);
      }),
      { seed: 7, numRuns: Math.ceil(RUNS * Math.sqrt(paths.length / 8)), endOnFailure: true },
    );
    line.socket.close();
  }
  expect([...answers]).toEqual(
    expect.arrayContaining(['ok', 'bad_request', 'bad_mapping', 'unknown_import']),
  );
  await expectUnharmed();
}, 180_000);

it('answers or refuses every damaged frame, and goes on serving', async () => {
  const { url, expectUnharmed } = await startCappedServer();
  const frames = [
    '40{"version":1,"token":"abc"}',
    '4299["list",{"offset":0,"limit":5,"statuses":["running"]}]',
    '451-99["batch",{"id":"a","sheet":0,"after":0,"progress":0,"rows":{"_placeholder":true,"num":0}}]',
  ];
  const frame = fc.oneof(...frames.map((text) => damaged(Buffer.from(text)))).map(String);
  const answers = new Set();

  await fc.assert(
    fc.asyncProperty(frame, fc.boolean(), fc.boolean(), async (text, signsIn, attaches) => {
      // These are the ways to say goodbye.
      fc.pre(!text.startsWith('1') && text !== '41');
      const line = await (signsIn ? signedInLine(url) : rawLine(url));
      line.socket.send(text);
      if (attaches) line.socket.send(Buffer.from('[[1,["1"]]]'));
      const answer = await line.request('hello', {});
      line.socket.terminate();
      expectCoded(answer);
      answers.add(answer);
    }),
    { seed: 7, numRuns: RUNS * 10, endOnFailure: true },
  );
  expect([...answers]).toEqual(expect.arrayContaining(['ok', 'bad_request']));
  await expectUnharmed();
}, 120_000);
