import { onEachDatabase } from '../support/databases.js';
import { startTenants } from '../support/tenants.js';
import { startRowgate } from '../support/rowgate.js';

const SCHEMA = [
  'CREATE TABLE shops (id SERIAL_KEY, name VARCHAR(20))',
  "INSERT INTO shops (name) VALUES ('North'), ('Zürich 5%'), ('North'), (NULL), ('East')",
  `CREATE TABLE t (id SERIAL_KEY, shop_id INT, price DECIMAL(6, 2), note TEXT,
     twice INT GENERATED ALWAYS AS (shop_id * 2) VIRTUAL, FOREIGN KEY (shop_id) REFERENCES shops (id))`,
  `INSERT INTO t (shop_id, price, note) VALUES (1, 9.5, 'a'), (2, NULL, '${'é'.repeat(3000)}'), (1, 1, '')`,
];

onEachDatabase((engine) => {
  it('lists and searches the names that a relation can take', async () => {
    const { connection } = await startRowgate(engine, SCHEMA);
    const choices = (request: object) =>
      connection.request('choices', { importer: 't', field: 'shop', ...request });
    expect(await choices({})).toEqual({ options: ['East', 'North', 'Zürich 5%'], unknown: [] });
    for (const search of ['ZÜR', '%'])
      expect((await choices({ search })).options).toEqual(['Zürich 5%']);
    await expect(choices({ field: 'note' })).rejects.toThrow('not a relation');

    const { unknown } = await choices({ names: [' East ', 'West', '', 'North', 'east'] });
    expect(unknown).toEqual(engine === 'SQLite' ? ['West', 'east'] : ['West']);
  });

  it("pages through the importer's columns, newest first", async () => {
    const { connection } = await startRowgate(engine, SCHEMA);
    const page = (offset: number, importer = 't') =>
      connection.request('tableRows', { importer, offset, limit: 2 });
    expect(await page(0)).toEqual({
      columns: ['id', 'shop_id', 'price', 'note'],
      rows: [
        ['3', '1', '1', ''],
        ['2', '2', null, `${'é'.repeat(200)}…`],
      ],
      hasMore: true,
    });
    expect(await page(2)).toMatchObject({ rows: [['1', '1', '9.5', 'a']], hasMore: false });
    await expect(page(0, 'rowgate_failures')).rejects.toMatchObject({ code: 'unknown_importer' });
  });
});

it("lists the names in a table that is no tenant's only once an admin has allowed it", async () => {
  const { signIn } = await startTenants(
    'SQLite',
    [
      'CREATE TABLE users (id SERIAL_KEY, email VARCHAR(20) UNIQUE)',
      'CREATE TABLE t (id SERIAL_KEY, shop INT, owner_id INT, FOREIGN KEY (owner_id) REFERENCES users (id))',
      "INSERT INTO users VALUES (1, 'ann@x.org')",
    ],
    { tables: 'all' },
  );
  const admin = await signIn({ id: 1, role: 'admin' });
  const tenant = await signIn({ id: 2, grant: { importers: ['t'], scope: { shop: 1 } } });
  const limited = await signIn({ id: 3, grant: { importers: ['t'] } });
  const choices = ({ connection }) =>
    connection.request('choices', { importer: 't', field: 'owner', search: 'a' });

  expect((await choices(admin)).options).toEqual(['ann@x.org']);
  for (const user of [tenant, limited])
    expect(await choices(user)).toMatchObject({ options: [], isUnlisted: true });
  expect((await tenant.importCsv('owner\nann@x.org\n')).sheet.created).toBe(1);

  const settings = { fields: [{ name: 'owner', listed: true }] };
  await admin.connection.request('editImporter', { importer: 't', settings });
  expect((await choices(tenant)).options).toEqual(['ann@x.org']);
});
