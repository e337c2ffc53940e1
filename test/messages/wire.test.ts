import { render } from '#messages';
import { rowgate } from '../support/command.js';
import { onEachDatabase } from '../support/databases.js';
import { csv, csvJob, startRowgate } from '../support/rowgate.js';

const SCHEMA = [
  'CREATE TABLE t (id SERIAL_KEY, code VARCHAR(3) UNIQUE)',
  'CREATE TABLE log (line TEXT)',
];

onEachDatabase((engine) => {
  it('keeps a key and parameters beside the English of every problem, reason and report', async () => {
    const { db, connection, importCsv, undo } = await startRowgate(engine, SCHEMA);
    const { state, failures } = await importCsv(csv('code', 'a', 'a', 'long'));
    await db.query("UPDATE t SET code = 'b'");
    await undo(state.id);
    const { rows } = await connection.request('leftAlone', { id: state.id, offset: 0, limit: 9 });
    const refusal = await connection.request('importers', { name: 'nope' }).catch((error) => error);
    const atomic = await importCsv(csv('code', 'long'), { atomic: true });
    const { reason, reasonI18n } = (await connection.request('status', { id: atomic.state.id }))
      .state;
    const { noUndo, noUndoI18n } = (await importCsv(csv('line', 'x'), { to: 'log' })).sheet;

    const sentences = [
      ...failures.flatMap(({ problems }) => problems),
      ...rows,
      refusal,
      { message: reason, i18n: reasonI18n },
      { message: noUndo, i18n: noUndoI18n },
    ];
    expect(sentences).toHaveLength(6);
    for (const { message, i18n } of sentences) expect(render(i18n)).toBe(message);
    expect(sentences[1].i18n.params).toEqual({ field: 'Code', maxCharacters: 3 });
  });
});

it.each([
  [{ key: 'undo.expired' }, 'Its undo data has expired.'],
  [{ key: 'unknown' }, 'In English.'],
  [{ key: 'verbatim', params: { text: 'x'.repeat(5000) } }, 'In English.'],
  ['nonsense', 'In English.'],
])(
  "takes a sender's message for its reason only if it can be worded",
  async (reasonI18n, shown) => {
    const { connection } = await startRowgate('SQLite', SCHEMA);
    const { id, file, plan } = await csvJob(connection, csv('code'));
    await connection.request('start', { id, file, plan });
    expect(
      await connection.request('fail', { id, reason: 'In English.', reasonI18n }),
    ).toMatchObject({ reason: shown });
  },
);

it("leaves keys out of the command's output", async () => {
  const { url, importCsv } = await startRowgate('SQLite', SCHEMA);
  const { state } = await importCsv(csv('code', 'long'), { atomic: true });
  const { stdout } = await rowgate(['status', state.id, '--url', url, '--json']);
  expect(stdout).toContain('A row failed, so nothing was imported.');
  expect(stdout).not.toMatch(/i18n/i);
});
