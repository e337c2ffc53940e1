import { scratchFile } from '../support/cleanup.js';
import { rowgate } from '../support/command.js';
import { createDatabase, onEachDatabase, type TestDatabase } from '../support/databases.js';
import { startReceiver } from '../support/receiver.js';
import {
  csv,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  serve,
  startRowgate,
} from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const ONE_BAD_ROW = csv('n,note', '1,private', 'private,private');

const waiting = async (db: TestDatabase) =>
  Number((await db.column('SELECT COUNT(*) FROM rowgate_outbox'))[0]);
const untilDelivered = (db: TestDatabase) =>
  waitFor('an empty outbox', async () => (await waiting(db)) === 0);

onEachDatabase((engine) => {
  it('posts each ending once, signed, with its failed rows counted and no cell', async () => {
    const { webhook, received } = await startReceiver();
    const { db, connection, importCsv, undo } = await startRowgate(engine, [NUMBERS_TABLE], {
      webhook,
    });
    await serve(db, { webhook });

    await importCsv(ONE_BAD_ROW, { dryRun: true });
    const { state } = await importCsv(ONE_BAD_ROW);
    await received(1);
    await undo(state.id);
    await received(2);
    await importCsv(ONE_BAD_ROW, { atomic: true });
    await received(3);
    const { id, file, plan } = await csvJob(connection, ONE_BAD_ROW);
    await connection.request('start', { id, file, plan });
    await connection.request('cancel', { id });
    await received(4);
    await untilDelivered(db);

    const posts = await received(4);
    expect(posts).toMatchObject([
      {
        type: 'import.completed',
        data: {
          id: state.id,
          summary: 'The import of test.csv into t completed. Rows failed: 1 of 2 read.',
          needsAttention: true,
          counts: { read: 2, created: 1, failed: 1 },
        },
      },
      { type: 'import.undone', data: { needsAttention: false, leftAlone: 0 } },
      { type: 'import.failed', data: { needsAttention: true, rolledBack: true } },
      { type: 'import.cancelled', data: { needsAttention: false } },
    ]);
    expect(JSON.stringify(posts)).not.toContain('private');
  });
});

it('tells of an import that broke off', async () => {
  const { webhook, received } = await startReceiver();
  const { connection } = await startRowgate('SQLite', [NUMBERS_TABLE], { webhook });
  const { id, file, plan } = await csvJob(connection, ONE_BAD_ROW);
  await connection.request('start', { id, file, plan });
  connection.close();
  expect(await received(1)).toMatchObject([
    { type: 'import.interrupted', data: { id, needsAttention: true } },
  ]);
});

it('follows no redirect, tries again under the same id, and reads no endless answer', async () => {
  const { webhook, received } = await startReceiver((response, count) => {
    if (count === 1) response.writeHead(307, { location: '/elsewhere' }).end();
    else response.write('and so on');
  });
  const { db, importCsv } = await startRowgate('SQLite', [NUMBERS_TABLE], { webhook });
  await importCsv(numbersCsv(2));
  const [first, second] = await received(2);
  expect(second).toEqual(first);
  await untilDelivered(db);
});

it('imports and stops while the webhook hangs, and delivers after a restart', async () => {
  const { webhook, received } = await startReceiver(
    (response, count) => count > 2 && response.end(),
  );
  const { db, importCsv, close } = await startRowgate('SQLite', [NUMBERS_TABLE], { webhook });
  await importCsv(csv('n', '1'));
  await received(1);
  await importCsv(csv('n', '2'));
  const before = (await received(2)).map(({ id }) => id);
  await close();
  await expectNumbers(db, 2);
  expect(await waiting(db)).toBe(2);

  await serve(db, { webhook });
  expect(
    (await received(4))
      .slice(2)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(before.sort());
  await untilDelivered(db);
});

it('gives up after the tenth attempt, and keeps the outbox bounded', async () => {
  const { webhook, received } = await startReceiver((response) => response.writeHead(500).end());
  const { db, importCsv } = await startRowgate('SQLite', [NUMBERS_TABLE], { webhook });
  await db.query(
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10005)
     INSERT INTO rowgate_outbox SELECT i, 'another URL', '{}', 0, ${Date.now()} - i, 0 FROM n`,
  );
  await importCsv(numbersCsv(1));
  await received(1);
  expect(await waiting(db)).toBe(10_000);
  await db.query("DELETE FROM rowgate_outbox WHERE endpoint = 'another URL'");
  await db.query('UPDATE rowgate_outbox SET attempts = 9, due_at = 0');
  await untilDelivered(db);
  expect(await received(2)).toHaveLength(2);
});

it("posts from memory when the outbox can't be written", async () => {
  const { webhook, received } = await startReceiver();
  const { db, importCsv } = await startRowgate('SQLite', [NUMBERS_TABLE], { webhook });
  await db.query('DROP TABLE rowgate_outbox');
  await importCsv(numbersCsv(1));
  expect(await received(1)).toMatchObject([{ type: 'import.completed' }]);
});

it('posts from a command with --database, and refuses to start without a secret', async () => {
  const { webhook, received } = await startReceiver();
  const db = await createDatabase('SQLite', [NUMBERS_TABLE]);
  const file = scratchFile('a.csv', ONE_BAD_ROW);
  const args = ['import', file, '--to', 't', '--database', db.url, '--webhook-url', webhook.url];
  expect((await rowgate(args, { env: { ROWGATE_WEBHOOK_SECRET: webhook.secret } })).code).toBe(3);
  expect(await waiting(db)).toBe(0);
  expect(await received(1)).toMatchObject([{ data: { file: 'a.csv', counts: { failed: 1 } } }]);

  for (const secret of [undefined, 'whsec_c2hvcnQ=']) {
    await expect(serve(db, { webhook: { ...webhook, secret } })).rejects.toThrow(
      'ROWGATE_WEBHOOK_SECRET',
    );
  }
});
