import { runImport } from '#client';
import { startServeCommand } from '../support/command.js';
import { createDatabase, describeMariaDb, type Engine } from '../support/databases.js';
import { connect, csv, csvJob, NUMBERS_TABLE } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

async function serve(engine: Engine = 'SQLite', options: string[] = []) {
  const db = await createDatabase(engine, [NUMBERS_TABLE]);
  const server = await startServeCommand(['--database', db.url, ...options]);
  const connection = await connect(server.url);
  const send = async (options = {}) =>
    runImport(connection, await csvJob(connection, csv('n', '1', 'private', '3'), options));
  async function metrics() {
    const lines = (await (await fetch(`${server.url}/metrics`)).text()).split('\n');
    return Object.fromEntries(lines.map((line) => line.split(' ')));
  }
  return { db, server, connection, send, metrics };
}

it("logs each change of status as JSON with the import's id, and no cell", async () => {
  const { server, send } = await serve();
  const { id } = await send();
  await server.says(/Import completed.*\n/);
  const entries = server.output.stdout
    .split('\n')
    .flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []));
  expect(entries).toMatchObject([
    { level: 'log', message: 'Import started', importId: id, importers: ['t'] },
    { level: 'log', message: 'Import completed', importId: id, read: 3, created: 2, failed: 1 },
  ]);
  expect(server.output.stdout + server.output.stderr).not.toContain('private');
});

it('counts the rows that were committed, and not those of a dry run or a rollback', async () => {
  const { connection, send, metrics } = await serve();
  await send();
  await send({ dryRun: true });
  await send({ atomic: true });
  await expect(connection.request('status', { id: 'none' })).rejects.toThrow();

  expect(await metrics()).toMatchObject({
    'rowgate_rows_total{outcome="created"}': '2',
    'rowgate_rows_total{outcome="skipped"}': '2',
    'rowgate_rows_total{outcome="failed"}': '2',
    'rowgate_imports_total{status="completed"}': '1',
    'rowgate_imports_total{status="failed"}': '1',
    'rowgate_refusals_total{code="unknown_import"}': '1',
    rowgate_batch_duration_seconds_count: '3',
  });
});

describeMariaDb('metrics on MariaDB', () => {
  it('show the imports that wait, and count a retry after a lost connection', async () => {
    const { db, server, send, metrics } = await serve('MariaDB', ['--max-imports', '1']);
    await db.query('BEGIN');
    await db.query('SELECT * FROM t FOR UPDATE');
    const other = await connect(server.url);
    const imports = [send(), runImport(other, await csvJob(other, csv('n', '4')))];
    await waitFor('one to wait', async () => (await metrics()).rowgate_queue_depth === '1');
    expect((await metrics()).rowgate_imports_running).toBe('1');

    const [blocked] = await waitFor('an insert to be blocked', async () => {
      const ids = await db.column(
        "SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND info LIKE 'INSERT INTO `t`%'",
      );
      return ids.length > 0 && ids;
    });
    await db.query(`KILL ${blocked}`);
    await db.query('COMMIT');
    await Promise.all(imports);
    expect(await metrics()).toMatchObject({
      'rowgate_retries_total{cause="connection"}': '1',
      'rowgate_rows_total{outcome="created"}': '3',
      rowgate_queue_depth: '0',
    });
  });
});
