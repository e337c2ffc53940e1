import { csv, startRowgate } from '../support/rowgate.js';

it('fails alone an update that breaks a deferred foreign key on SQLite', async () => {
  const { db, importCsv } = await startRowgate('SQLite', [
    'CREATE TABLE t (id SERIAL_KEY, code TEXT UNIQUE)',
    'CREATE TABLE fixed (code TEXT REFERENCES t (code) DEFERRABLE INITIALLY DEFERRED)',
    'CREATE TABLE following (code TEXT REFERENCES t (code) ON UPDATE CASCADE DEFERRABLE INITIALLY DEFERRED)',
    `INSERT INTO t VALUES (1, 'a'), (2, 'b'), (3, 'c')`,
    `INSERT INTO fixed VALUES ('b')`,
    `INSERT INTO following VALUES ('c')`,
  ]);
  const file = csv('id,code', '1,x', '2,y', '3,z');
  const { problems } = await importCsv(file, { mode: 'update', key: ['id'] });
  expect(problems).toEqual([[3, undefined, 'database_refused']]);
  expect(await db.column('SELECT code FROM t ORDER BY id')).toEqual(['x', 'b', 'z']);
});
