import { runImport } from '#client';
import { isMysql, describeMariaDb } from '../support/databases.js';
import { csvJob, expectNumbers, NUMBERS_TABLE, numbersCsv } from '../support/rowgate.js';
import { startRowgate } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const WAITERS = `SELECT 1 FROM information_schema.PROCESSLIST
  WHERE DB = DATABASE() AND COMMAND = 'Query' AND ${isMysql ? 'TIME > 1' : 'TIME_MS > 500'}`;

describeMariaDb('a table that someone else has locked', () => {
  it.each([
    ['a live', 'SELECT * FROM t FOR UPDATE', 'COMMIT', {}],
    ['a background', 'LOCK TABLES t READ', 'UNLOCK TABLES', { background: true }],
    ['an all-or-nothing', 'SELECT * FROM t FOR UPDATE', 'COMMIT', { atomic: true }],
  ])('lets %s import be cancelled, and another wait out %s', async (_, lock, unlock, kind) => {
    const { db, connection, importCsv } = await startRowgate('MariaDB', [NUMBERS_TABLE]);
    await db.query('BEGIN');
    await db.query(lock);
    const job = await csvJob(connection, numbersCsv(10), kind);
    const cancelled = runImport(connection, job);
    const retried = importCsv(numbersCsv(10));
    await waitFor('both to wait', async () => (await db.query(WAITERS)).length >= 2);

    await connection.request('cancel', { id: job.id });
    expect(await cancelled).toMatchObject({ status: 'cancelled', sheets: [{ read: 0 }] });
    await db.query(unlock);
    expect((await retried).sheet).toMatchObject({ created: 10, failed: 0 });
    // A locking read waits for the cancelled import's transaction.
    await db.query('SELECT * FROM t FOR UPDATE');
    await expectNumbers(db, 10);
  });
});
