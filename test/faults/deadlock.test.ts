import { runImport } from '#client';
import { describeMariaDb } from '../support/databases.js';
import { csvJob, expectNumbers, numbersCsv, startRowgate } from '../support/rowgate.js';
import { waitFor } from '../support/wait.js';

const ROWS = 200;
const SCHEMA = [
  'CREATE TABLE t (id SERIAL_KEY, n INT NOT NULL, note VARCHAR(40))',
  'CREATE TABLE locks (id INT PRIMARY KEY, taken INT NOT NULL)',
  `INSERT INTO locks VALUES ${Array.from({ length: 3000 }, (_, n) => `(${n + 1}, 0)`).join()}`,
  `CREATE TRIGGER locking BEFORE INSERT ON t FOR EACH ROW IF NEW.n = 120 THEN
     UPDATE locks SET taken = taken + 1 WHERE id = 1;
     UPDATE locks SET taken = taken + 1 WHERE id = 2;
   END IF`,
];
const WAITER = `SELECT 1 FROM information_schema.PROCESSLIST
  WHERE DB = DATABASE() AND INFO LIKE 'UPDATE locks % id = 2'`;

describeMariaDb('a deadlock', () => {
  it.each([
    ['a live', {}],
    ['a background', { background: true }],
    ['an all-or-nothing', { atomic: true }],
  ])('costs %s import no row, and counts none twice', async (_, kind) => {
    const { db, url, connection } = await startRowgate('MariaDB', SCHEMA);
    const job = await csvJob(connection, `${numbersCsv(ROWS)}bad,row\n`, kind);
    // InnoDB gives up the transaction that has changed less, which must be the import's.
    await db.query('BEGIN');
    await db.query('UPDATE locks SET taken = 1 WHERE id >= 2');
    const ended = runImport(connection, job, { batchRows: 50 });
    await waitFor('the import to wait', async () => (await db.query(WAITER)).length > 0);
    await db.query('UPDATE locks SET taken = 1 WHERE id = 1');
    await db.query('ROLLBACK');

    const created = 'atomic' in kind ? 0 : ROWS;
    expect((await ended).sheets).toMatchObject([{ read: ROWS + 1, created, failed: 1 }]);
    expect(await (await fetch(`${url}/metrics`)).text()).toContain('cause="deadlock"} 1');
    if (created > 0) await expectNumbers(db, ROWS);
    else expect(await db.column('SELECT n FROM t')).toEqual([]);
  });
});
