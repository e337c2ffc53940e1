import { jest } from '@jest/globals';
import { runImport } from '#client';
import { RowgateError } from '#protocol';
import { throughLink } from '../../bench/slow-link.js';
import { onEachDatabase } from '../support/databases.js';
import { startProxy } from '../support/proxy.js';
import {
  connect,
  csvJob,
  expectNumbers,
  NUMBERS_TABLE,
  numbersCsv,
  startRowgate,
} from '../support/rowgate.js';

onEachDatabase((engine) => {
  it('ends with every row once, however often the connection drops', async () => {
    const { db, url } = await startRowgate(engine, [NUMBERS_TABLE]);
    const proxy = await startProxy(url);
    const connection = await connect(proxy.url);
    const cutAt = [3000, 9000, 15_000];
    let drops = 0;
    connection.onOnlineChange((isOnline) => (drops += isOnline ? 0 : 1));

    const state = await runImport(connection, await csvJob(connection, numbersCsv(20_000)), {
      batchRows: 500,
      onState: ({ sheets: [{ read }] }) => {
        if (cutAt.length > 0 && read >= cutAt[0] && cutAt.shift()) proxy.cut();
      },
    });

    expect(drops).toBeGreaterThan(1);
    expect(state).toMatchObject({
      status: 'completed',
      sheets: [{ read: 20_000, created: 20_000 }],
    });
    await expectNumbers(db, 20_000);
  });

  it('turns to compressed batches on a slow line', async () => {
    const { db, url } = await startRowgate(engine, [NUMBERS_TABLE]);
    await throughLink(url, { roundTripMs: 400 }, async (farUrl) => {
      const connection = await connect(farUrl);
      const request = jest.spyOn(connection, 'request');
      await runImport(connection, await csvJob(connection, numbersCsv(1000)), { batchRows: 100 });

      const batches = request.mock.calls.flatMap(([name, sent]) => (name === 'batch' ? sent : []));
      expect(batches.at(0)).not.toHaveProperty('encoding');
      expect(batches.at(-1)).toHaveProperty('encoding', 'gzip');
    });
    await expectNumbers(db, 1000);
  });

  it('stops and waits when the window is 1', async () => {
    const { db, importCsv } = await startRowgate(engine, [NUMBERS_TABLE], { window: 1 });
    await importCsv(numbersCsv(2000), { batchRows: 100 });
    await expectNumbers(db, 2000);
  });

  it('cancels on its signal, and reports exactly the rows that stay', async () => {
    const { db, importCsv } = await startRowgate(engine, [NUMBERS_TABLE]);
    const controller = new AbortController();
    const { state, sheet } = await importCsv(numbersCsv(50_000), {
      batchRows: 200,
      signal: controller.signal,
      onState: ({ sheets }) => sheets[0].read >= 1000 && controller.abort(),
    });

    expect(state.status).toBe('cancelled');
    expect(sheet.created).toBeLessThan(50_000);
    await expectNumbers(db, sheet.created);
  });

  it('fails the import when the file cannot be read to its end', async () => {
    const { connection } = await startRowgate(engine, [NUMBERS_TABLE]);
    const job = await csvJob(connection, numbersCsv(10));
    async function* readSheet() {
      yield* job.readSheet();
      throw new RowgateError('unreadable_file', 'The disk is gone.');
    }

    await expect(runImport(connection, { ...job, readSheet })).rejects.toThrow('The disk is gone.');
    const { state } = await connection.request('status', { id: job.id });
    expect(state).toMatchObject({ status: 'failed', reason: 'The disk is gone.' });
  });

  it('keeps imports that run at once apart', async () => {
    const { db, importCsv } = await startRowgate(engine, [
      NUMBERS_TABLE,
      NUMBERS_TABLE.replace(' t ', ' u '),
    ]);
    const text = `${numbersCsv(3000)}bad,row\n`;
    const results = await Promise.all(
      ['t', 'u', 'u'].map((to) => importCsv(text, { to, batchRows: 100 })),
    );

    for (const { sheet } of results) expect(sheet).toMatchObject({ created: 3000, failed: 1 });
    await expectNumbers(db, 3000);
    expect(await db.column('SELECT COUNT(*) FROM u')).toEqual(['6000']);
  });
});
