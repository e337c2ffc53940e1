import { followImport, runImport } from '#client';
import { onEachDatabase } from '../support/databases.js';
import {
  allFailures,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  serve,
  startRowgate,
} from '../support/rowgate.js';

const refusal = (name: string) => ({
  code: 'limit_exceeded',
  message: expect.stringContaining(name),
});

onEachDatabase((engine) => {
  it.each([
    ['maxImportRows', 25, {}],
    ['maxImportRows', 25, { atomic: true }],
    ['maxImportBytes', 600, {}],
    ['maxParkedBytes', 600, { background: true }],
  ])('stops at %s of %d, and resumes once that is raised %j', async (name, limit, kind) => {
    const { db, connection } = await startRowgate(engine, [NUMBERS_TABLE], {
      limits: { [name]: limit },
    });
    const job = await csvJob(connection, numbersCsv(50), kind);
    await expect(runImport(connection, job, { batchRows: 10 })).rejects.toMatchObject(
      refusal(name),
    );
    const { state } = await connection.request('status', { id: job.id });
    expect(state).toMatchObject({ status: 'interrupted', reason: expect.stringContaining(name) });
    expect(await db.column('SELECT COUNT(*) FROM t')).toEqual([String(state.sheets[0].created)]);

    const raised = await serve(db);
    expect((await runImport(raised.connection, job)).status).toBe('completed');
    await expectNumbers(db, 50);
  });

  it.each([{}, { background: true }])(
    'counts no failed row that it does not store %j',
    async (kind) => {
      const { db, connection } = await startRowgate(engine, [NUMBERS_TABLE], {
        limits: { maxStoredFailures: 20 },
      });
      const job = await csvJob(connection, `n\n${'1\nbad\n'.repeat(30)}`, kind);
      await runImport(connection, job, { batchRows: 10 }).catch(() => undefined);
      expect(await followImport(connection, job.id)).toMatchObject({
        status: 'interrupted',
        reason: expect.stringContaining('--max-stored-failures'),
        sheets: [{ created: 20, failed: 20 }],
      });
      expect(await allFailures(connection, job.id)).toHaveLength(20);

      const raised = await serve(db);
      expect((await runImport(raised.connection, job)).sheets).toMatchObject([
        { created: 30, failed: 30 },
      ]);
      expect(await allFailures(connection, job.id)).toHaveLength(30);
    },
  );

  it("rule 27: a user's other parked imports count until they end", async () => {
    const { connection } = await startRowgate(engine, [NUMBERS_TABLE], {
      limits: { maxParkedBytes: 20 },
    });
    const { id, file, plan } = await csvJob(connection, 'n\n', { background: true });
    await connection.request('start', { id, file, plan });
    const rows = Buffer.from('[[2,["7"]]]');
    await connection.request('batch', { id, sheet: 0, after: 0, progress: 1, rows });

    const job = await csvJob(connection, 'n\n1\n', { background: true });
    await expect(runImport(connection, job)).rejects.toMatchObject(refusal('maxParkedBytes'));
    await connection.request('cancel', { id });
    expect((await runImport(connection, job)).status).toBe('completed');
  });
});

it('refuses a file that is too large before anything is stored', async () => {
  const { db, importCsv } = await startRowgate('SQLite', [NUMBERS_TABLE], {
    limits: { maxImportBytes: 100 },
  });
  await expect(importCsv(numbersCsv(50))).rejects.toMatchObject(refusal('maxImportBytes'));
  expect(await db.column('SELECT id FROM rowgate_imports')).toEqual([]);
});

it("limits a user's open imports, and frees the room of one that has ended", async () => {
  const { connection, importCsv } = await startRowgate('SQLite', [NUMBERS_TABLE], {
    limits: { maxOpenImports: 1 },
  });
  const { id, file, plan } = await csvJob(connection, 'n\n');
  await connection.request('start', { id, file, plan });
  await expect(importCsv(numbersCsv(1))).rejects.toMatchObject({ code: 'too_many_imports' });
  await connection.request('cancel', { id });
  for (const rows of [1, 2]) expect((await importCsv(numbersCsv(rows))).sheet.created).toBe(rows);
});

it('fits its batches to a lower limit on messages, and does not resend a request that is over it', async () => {
  const limits = { maxMessageBytes: 65_536 };
  const { db, connection, importCsv } = await startRowgate('SQLite', [NUMBERS_TABLE], { limits });
  await importCsv(numbersCsv(6000), { batchRows: 6000 });
  await expectNumbers(db, 6000);

  const job = await csvJob(connection, numbersCsv(1));
  job.plan.sheets[0].columns[0].header = 'x'.repeat(2_000_000);
  await expect(runImport(connection, job)).rejects.toMatchObject(refusal('maxMessageBytes'));
});

it('rule 26: our own client slows down to the request rate, and gets every answer', async () => {
  const { connection } = await startRowgate('SQLite', [], { limits: { maxRequestRate: 20 } });
  const answers = await Promise.all(
    Array.from({ length: 50 }, () => connection.request('hello', {})),
  );
  expect(answers.filter(({ user }) => user.role === 'admin')).toHaveLength(50);
});

it.each([{ maxImports: 0 }, { maxRows: 5 }, { maxMessageBytes: 1e9 }])(
  'refuses the limits %j',
  async (limits) => {
    await expect(startRowgate('SQLite', [], { limits })).rejects.toMatchObject({
      code: 'bad_configuration',
    });
  },
);
