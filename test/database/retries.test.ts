import { createImportId, failedRowsFile } from '#client';
import { countRemaining, retryFingerprint } from '#protocol';
import { bytesOf } from '../files/written.js';
import { onEachDatabase } from '../support/databases.js';
import { importPlanned, plannedJob, type PlanOptions } from '../support/plans.js';
import { allFailures, csv, NUMBERS_TABLE, startRowgate } from '../support/rowgate.js';

const REFUSED = { code: 'cannot_retry' };

onEachDatabase((engine) => {
  async function begin() {
    const rowgate = await startRowgate(engine, [NUMBERS_TABLE]);
    const { connection } = rowgate;
    const run = (cells: string[], options?: PlanOptions) =>
      importPlanned(connection, csv('n', ...cells), options);
    return {
      ...rowgate,
      run,
      parent: await run(['1', 'x', 'y']),
      retry: (retryOf: string, cells: string[], options?: PlanOptions) =>
        run(cells, { ...options, plan: { retryOf } }),
      retriedAs: async (id: string) => (await connection.request('status', { id })).state.retriedAs,
    };
  }

  it('refuses to retry what is a dry run, rolled back, undone or still open', async () => {
    const { connection, run, retry, undo, parent } = await begin();
    const { id, file, plan } = await plannedJob(connection, 'n\n');
    await connection.request('start', { id, file, plan });
    await undo(parent.id);
    const [dry, rolledBack] = [
      await run(['x'], { dryRun: true }),
      await run(['x'], { atomic: true }),
    ];
    for (const each of [id, parent.id, dry.id, rolledBack.id])
      await expect(retry(each, ['2'])).rejects.toMatchObject(REFUSED);
    await expect(retry(createImportId(), ['2'])).rejects.toMatchObject({ code: 'unknown_import' });
  });

  it('is not used up by a retry that wrote nothing', async () => {
    const { retry, retriedAs, parent } = await begin();
    await retry(parent.id, ['2'], { dryRun: true });
    await retry(parent.id, ['x']);
    await retry(parent.id, ['2', 'y'], { atomic: true });
    expect(await retriedAs(parent.id)).toBeUndefined();
  });

  it('lets no row in twice by way of a retry that wrote nothing', async () => {
    const { retry, retriedAs, undo, parent } = await begin();
    const fruitless = await retry(parent.id, ['x', 'y']);
    const second = await retry(fruitless.id, ['2', '3']);
    await expect(retry(parent.id, ['2', '3'])).rejects.toMatchObject(REFUSED);

    await undo(second.id);
    expect([await retriedAs(parent.id), await retriedAs(fruitless.id)]).toEqual([
      undefined,
      undefined,
    ]);
    await retry(parent.id, ['2', '3']);
    await expect(retry(fruitless.id, ['2', '3'])).rejects.toMatchObject(REFUSED);
  });

  it('stays retried while a retry of its undone retry stands', async () => {
    const { retry, retriedAs, undo, parent } = await begin();
    const first = await retry(parent.id, ['2', 'y']);
    const second = await retry(first.id, ['3']);
    await undo(first.id);
    expect(await retriedAs(parent.id)).toBe(second.id);
    await undo(second.id);
    expect(await retriedAs(parent.id)).toBeUndefined();
  });

  it('keeps its failed rows when a retry is cancelled part-way', async () => {
    const { connection, retriedAs, parent } = await begin();
    const { id, file, plan } = await plannedJob(connection, 'n\n', {
      plan: { retryOf: parent.id },
    });
    await connection.request('start', { id, file, plan });
    const rows = new TextEncoder().encode('[[3,["2"]]]');
    await connection.request('batch', { id, sheet: 0, after: 0, progress: 0.5, rows });
    await connection.request('cancel', { id });
    expect(await retriedAs(parent.id)).toBe(id);
    expect(await allFailures(connection, parent.id)).toEqual(parent.failures);
  });

  it('hands on the rows that a retry left out or never reached, and no others', async () => {
    const { connection, run, undo } = await begin();
    const first = await run(['a', 'b', 'c', 'd', 'e', 'f']);
    async function retry(
      retryOf: string,
      rows: [number, string][],
      leftOut: number[],
      expectedRows = rows.length,
    ) {
      const { id, file, plan } = await plannedJob(connection, 'n\n', {
        plan: { retryOf },
        sheet: { edits: { cells: [], replacements: [], leftOut }, expectedRows },
      });
      const fingerprint = retryFingerprint(retryOf);
      await connection.request('start', { id, file: { ...file, fingerprint }, plan });
      const bytes = Buffer.from(JSON.stringify(rows.map(([number, cell]) => [number, [cell]])));
      await connection.request('batch', { id, sheet: 0, after: 0, progress: 0.5, rows: bytes });
      return id;
    }
    async function remaining(id: string) {
      const page = { id, sheet: 0, after: 0, limit: 10, remaining: true };
      const { rows } = await connection.request('failures', page);
      expect(countRemaining(await connection.request('status', { id }), 0)).toBe(rows.length);
      return rows.map(({ cells }) => cells[0]);
    }
    async function downloaded(id: string) {
      const bytes = await bytesOf(failedRowsFile(connection, id, { format: 'csv' }));
      return bytes.toString().match(/(?<=\.,)\w+/g);
    }

    const second = await retry(
      first.id,
      [
        [2, 'a'],
        [3, '30'],
        [4, 'again'],
      ],
      [2, 7],
      6,
    );
    await expect(downloaded(first.id)).rejects.toThrow('being retried');
    await connection.request('cancel', { id: second });
    expect(await remaining(second)).toEqual(['a', 'again', 'd', 'e', 'f']);

    const third = await retry(
      second,
      [
        [2, 'a'],
        [4, 'again'],
        [5, '50'],
        [6, 'e'],
        [7, '70'],
      ],
      [2, 4, 6],
    );
    await connection.request('finish', { id: third, sheet: 0, position: 7 });
    expect(await remaining(third)).toEqual(['a', 'again', 'e']);
    for (const id of [first.id, second, third])
      expect(await downloaded(id)).toEqual(['a', 'again', 'e']);
    const expiryOf = async (id: string) =>
      (await connection.request('status', { id })).state.expiresAt;
    expect(await expiryOf(first.id)).toBe(await expiryOf(second));

    await undo(third);
    expect(await downloaded(first.id)).toEqual(['a', 'again', 'd', 'e', 'f']);
    const fourth = await retry(second, [[2, '20']], [], 5);
    await connection.request('cancel', { id: fourth });
    expect(await downloaded(third)).toEqual(['again', 'd', 'e', 'f']);
  });

  it('names a row that undo left alone by what the file had', async () => {
    const { connection, db, undo } = await startRowgate(engine, [
      'CREATE TABLE t (id SERIAL_KEY, name VARCHAR(20), email VARCHAR(40) UNIQUE)',
    ]);
    const keyed = await importPlanned(connection, csv('name,email', 'Ada,ada@x.io'));
    const keyless = await importPlanned(connection, csv('name', 'Bo'));
    await db.query("UPDATE t SET name = 'Ann' WHERE id = 1");
    await db.query("UPDATE t SET email = 'bo@x.io' WHERE id = 2");
    const labels = [];
    for (const { id } of [keyed, keyless]) {
      await undo(id);
      const { rows } = await connection.request('leftAlone', { id, offset: 0, limit: 5 });
      labels.push(...rows.map(({ key, label }) => [key, label]));
    }
    expect(labels).toEqual([
      ['id = 1', 'email = ada@x.io'],
      ['id = 2', 'name = Bo'],
    ]);
  });
});
