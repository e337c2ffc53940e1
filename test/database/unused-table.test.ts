import { createImportId, runImport } from '#client';
import type { NewTable } from '#protocol';
import { onEachDatabase, type Engine } from '../support/databases.js';
import { csv, csvJob, startRowgate, type JobOptions } from '../support/rowgate.js';

const TABLE: NewTable = {
  name: 't',
  columns: [{ name: 'sku', type: { kind: 'text', maxCharacters: 20 } }],
  key: ['sku'],
};
const REPEATED = csv('sku', 'A', 'A');

interface Case extends JobOptions {
  /** Run between the making of the table and its import. */
  sql?: string;
  isForAnother?: boolean;
}

async function tableStaysAfter(engine: Engine, text: string, options: Case): Promise<boolean> {
  const { db, connection, close } = await startRowgate(engine, []);
  const id = createImportId();
  const forImport = options.isForAnother ? createImportId() : id;
  await connection.request('createTable', { ...TABLE, forImport });
  if (options.sql) await db.query(options.sql);
  await runImport(connection, { ...(await csvJob(connection, text, options)), id });
  // Closing waits for the server's chores.
  await close();
  return db.query('SELECT * FROM t').then(
    () => true,
    () => false,
  );
}

onEachDatabase((engine) => {
  it('drops a new table whose all-or-nothing import has failed', async () => {
    expect(await tableStaysAfter(engine, REPEATED, { atomic: true })).toBe(false);
  });

  it.each<[string, string, Case]>([
    ['has a row', REPEATED, { atomic: true, sql: "INSERT INTO t (sku) VALUES ('Z')" }],
    ['has been altered', REPEATED, { atomic: true, sql: 'ALTER TABLE t ADD note TEXT' }],
    ['was not made for that import', REPEATED, { atomic: true, isForAnother: true }],
    ['was made for a file without rows', csv('sku'), { atomic: true }],
  ])('keeps a new table that %s', async (_, text, options) => {
    expect(await tableStaysAfter(engine, text, options)).toBe(true);
  });
});
