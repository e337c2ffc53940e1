import { onEachDatabase } from '../support/databases.js';
import { csv, serve, startRowgate } from '../support/rowgate.js';
import { startTenants } from '../support/tenants.js';

const STOCK = ['CREATE TABLE t (sku VARCHAR(9) PRIMARY KEY, qty INT)'];
const ROWS = 'SELECT sku, qty FROM t ORDER BY sku';
const MONDAY = csv('sku,qty', 'x,1', 'y,2');
const TUESDAY = csv('sku,qty', 'w,9', 'x,1');

onEachDatabase((engine) => {
  it('refuses an undo under a later replace, and names that import', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, STOCK);
    const monday = (await importCsv(MONDAY)).state.id;
    const tuesday = (await importCsv(TUESDAY, { mode: 'replace' })).state.id;
    const wednesday = (await importCsv(TUESDAY, { mode: 'replace' })).state.id;

    await expect(undo(monday)).rejects.toThrow(`${wednesday} has replaced`);
    await expect(undo(tuesday)).rejects.toThrow(`${wednesday} has replaced`);
    await undo(wednesday);
    await expect(undo(monday)).rejects.toThrow(`${tuesday} has replaced`);
    expect((await db.query(ROWS)).join(' ')).toBe('w,9 x,1');
    await undo(tuesday);
    await undo(monday);
    expect(await db.query(ROWS)).toEqual([]);
  });

  it('finds the replacements among undo records that are older than its list of them', async () => {
    const { db, importCsv, close } = await startRowgate(engine, STOCK);
    const monday = (await importCsv(MONDAY)).state.id;
    const tuesday = (await importCsv(csv('sku,qty', 'w,9'), { mode: 'replace' })).state.id;
    await close();
    await db.query('DROP TABLE rowgate_replacements');
    await db.query("DELETE FROM rowgate_migrations WHERE name LIKE 'CreateReplacements%'");

    const { undo } = await serve(db);
    await expect(undo(monday)).rejects.toThrow(tuesday);
    expect((await undo(tuesday)).state.status).toBe('undone');
  });

  it('refuses an undo whose rows a later import has created again', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, STOCK);
    const monday = (await importCsv(MONDAY)).state.id;
    await db.query("DELETE FROM t WHERE sku = 'x'");
    const tuesday = (await importCsv(TUESDAY)).state.id;

    await expect(undo(monday)).rejects.toThrow(`${tuesday} has created`);
    await undo(tuesday);
    await undo(monday);
    expect(await db.query(ROWS)).toEqual([]);
  });

  it('undoes an import beside later ones that have other rows', async () => {
    const { db, importCsv, undo } = await startRowgate(engine, STOCK);
    const monday = (await importCsv(MONDAY)).state.id;
    await importCsv(csv('sku,qty', 'z,1'));
    await undo(monday);
    expect(await db.query(ROWS)).toEqual([['z', '1']]);
  });

  it("is not held up by another tenant's replace", async () => {
    const schema = ['CREATE TABLE t (id SERIAL_KEY, shop INT NOT NULL, sku VARCHAR(9), qty INT)'];
    const { db, signIn } = await startTenants(engine, schema, { tables: 'all' });
    const [first, second] = await Promise.all(
      [1, 2].map((shop) => signIn({ id: shop, grant: { importers: ['t'], scope: { shop } } })),
    );
    const monday = (await first.importCsv(MONDAY)).state.id;
    await second.importCsv(MONDAY);
    await second.importCsv(TUESDAY, { mode: 'replace' });
    await first.undo(monday);
    expect(await db.column('SELECT shop FROM t')).toEqual(['2', '2']);
  });
});
