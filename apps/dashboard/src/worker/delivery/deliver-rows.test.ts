import { csv, csvJob, startRowgate } from '../../../../../test/support/rowgate.js';
import { checkRows } from './check-rows.js';
import { deliverRows } from './deliver-rows.js';

it('hands on no row that the mode skip would pass over', async () => {
  const { connection } = await startRowgate('SQLite', [
    'CREATE TABLE t (sku VARCHAR(9) NOT NULL UNIQUE, name VARCHAR(9) NOT NULL)',
    "INSERT INTO t VALUES ('A', 'stored')",
  ]);
  const settings = { fields: [], modes: ['skip'] };
  await connection.request('editImporter', { importer: 't', settings });
  const text = csv('sku,name', 'A,', 'B,new', 'B,twin');
  const { plan } = await csvJob(connection, text, { mode: 'skip', key: ['sku'] });

  const parcels = [];
  const hand = async (batch) => void parcels.push(batch);
  const file = await checkRows(connection, new File([text], 'test.csv'), plan, () => undefined);
  await deliverRows(connection, file, 0, hand);
  expect(parcels).toMatchObject([
    { rows: [{ sku: 'B', name: 'new' }], failed: [{ number: 2 }, { number: 4 }] },
  ]);
});
