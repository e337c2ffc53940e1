import { IsNotEmpty, IsOptional } from 'class-validator';
import { Column, Entity, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { runImport } from '#client';
import { defineImporter } from '#importer';
import { onEachDatabase, type Engine } from '../support/databases.js';
import { importPlanned, plannedJob } from '../support/plans.js';
import { clientOf, connect, csv, startRowgate } from '../support/rowgate.js';
import { trade } from '../support/tokens.js';
import { waitFor } from '../support/wait.js';

@Entity('shelves')
class Shelf {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ name: 'owner' }) shopId!: number;
  @Column() name!: string;
}

@Entity('books')
class Book {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ name: 'shop_id' }) shopId!: number;
  @Column() title!: string;
  @Column({ name: 'shelf_id' }) shelfId!: number;
  @Column({ name: 'spare_id' }) spareId!: number;

  @ManyToOne(() => Shelf, { createForeignKeyConstraints: false })
  @JoinColumn({ name: 'spare_id' })
  spare!: Shelf;
}

class ShelfRow {
  @IsNotEmpty() name!: string;
}

class BookRow {
  @IsNotEmpty() title!: string;
  @IsOptional() shelf?: string;
  @IsOptional() spareId?: number;
}

const importers = [
  defineImporter({ name: 'shelves', entity: Shelf, dto: ShelfRow }),
  defineImporter({
    name: 'books',
    entity: Book,
    dto: BookRow,
    fields: { shelf: { column: 'shelfId', relation: { entity: Shelf, by: 'name' } } },
  }),
];

const SCHEMA = [
  'CREATE TABLE shelves (id SERIAL_KEY, owner INT NOT NULL, name VARCHAR(9))',
  'CREATE TABLE books (id SERIAL_KEY, shop_id INT NOT NULL, title VARCHAR(9), shelf_id INT, spare_id INT)',
  'CREATE TABLE t (id SERIAL_KEY, shop_id INT NOT NULL, sku VARCHAR(9) NOT NULL, n INT, UNIQUE (shop_id, sku))',
  "INSERT INTO shelves VALUES (1, 1, 'Ours'), (2, 2, 'Secret')",
  "INSERT INTO t VALUES (1, 1, 'A', 1), (2, 2, 'A', 2)",
];

async function start(engine: Engine) {
  const { db, url } = await startRowgate(engine, SCHEMA, { token: 'root', importers });
  async function signIn(scope: object, importer = 't', id = 1) {
    const { token } = await trade(url, 'root', { user: { id }, importers: [importer], scope });
    return clientOf(await connect(url, token));
  }
  const rowsOf = (shop: number) =>
    db.query(`SELECT sku, n FROM t WHERE shop_id = ${shop} ORDER BY sku`);
  return { db, signIn, rowsOf };
}

onEachDatabase((engine) => {
  it("keeps a token's jobs, retries, undo and mappings from another shop's user of the same id", async () => {
    const { signIn, rowsOf } = await start(engine);
    const [ann, bob] = [await signIn({ shop_id: 1 }), await signIn({ shop_id: 2 })];
    const heard = [];
    bob.connection.onProgress((state) => heard.push(state));
    await bob.connection.request('watch', {});

    const { id } = await importPlanned(ann.connection, csv('code,n', 'A,5', 'B,x'), {
      mode: 'upsert',
      background: true,
      columns: { code: { field: 'sku', confirmed: true } },
    });
    const fixed = csv('sku,n', 'B,6');
    const unknown = { code: 'unknown_import' };
    const asRetry = { plan: { retryOf: id } };
    await expect(importPlanned(bob.connection, fixed, asRetry)).rejects.toMatchObject(unknown);
    await expect(bob.undo(id)).rejects.toMatchObject(unknown);
    await importPlanned(ann.connection, fixed, asRetry);
    expect(await rowsOf(1)).toEqual([
      ['A', '5'],
      ['B', '6'],
    ]);

    const replaced = await ann.importCsv(csv('sku,n', 'C,7'), { mode: 'replace' });
    expect(replaced.sheet).toMatchObject({ removed: 2, created: 1 });
    const colleague = await signIn({ shop_id: '1' }, 't', 2);
    await colleague.undo(replaced.state.id);
    expect(await rowsOf(1)).toHaveLength(2);
    expect(await rowsOf(2)).toEqual([['A', '2']]);

    const recall = ({ connection }) => connection.request('memory', { importer: 't' });
    expect((await recall(colleague)).columns).toHaveLength(1);
    expect((await recall(bob)).columns).toEqual([]);
    expect((await bob.connection.request('list', { offset: 0, limit: 9 })).total).toBe(0);
    expect(heard).toEqual([]);
  });

  it('lets only its own shop resume an import', async () => {
    const { signIn, rowsOf } = await start(engine);
    const [first, ann] = [await signIn({ shop_id: 1 }), await signIn({ shop_id: 1 })];
    const bob = await signIn({ shop_id: 2 });
    const job = await plannedJob(first.connection, csv('sku', 'B'));
    await first.connection.request('start', { id: job.id, file: job.file, plan: job.plan });
    first.connection.close();
    await waitFor('the interruption', async () => {
      const { state } = await ann.connection.request('status', { id: job.id });
      return state.status === 'interrupted';
    });

    const resumed = { ...job, plan: undefined };
    await expect(runImport(bob.connection, resumed)).rejects.toMatchObject({
      code: 'unknown_import',
    });
    await expect(runImport(bob.connection, job)).rejects.toMatchObject({ code: 'bad_request' });
    await runImport(ann.connection, resumed);
    expect([(await rowsOf(1)).length, (await rowsOf(2)).length]).toEqual([2, 1]);
  });

  it('binds a parent by the property that a token names, with or without a foreign key', async () => {
    const { signIn } = await start(engine);
    const ann = await signIn({ shopId: 1 }, 'books');
    const choices = await ann.connection.request('choices', { importer: 'books', field: 'shelf' });
    expect(choices.options).toEqual(['Ours']);
    const file = csv('title,shelf,spareId', 'a,Ours,1', 'b,Secret,1', 'c,Ours,2');
    expect((await ann.importCsv(file, { to: 'books' })).problems).toEqual([
      [3, 'shelf', 'missing_reference'],
      [4, 'spareId', 'missing_reference'],
    ]);
  });

  it("lets a shop's file find its rows by id, but not use up the ids that all shops share", async () => {
    const { signIn, rowsOf } = await start(engine);
    const [ann, bob] = [await signIn({ shop_id: 1 }), await signIn({ shop_id: 2 })];
    const file = csv('id,sku,n', '1,A,9', '2147483647,B,9', ',C,9');
    const { problems } = await ann.importCsv(file, { mode: 'upsert', key: ['id'] });
    expect((await bob.importCsv(csv('sku', 'D'))).messages).toEqual([]);
    expect(problems).toEqual([[3, 'id', 'rule_failed']]);
    expect(await rowsOf(1)).toEqual([
      ['A', '9'],
      ['C', '9'],
    ]);
  });
});

it("tells a short-lived token's user nothing of the database", async () => {
  const { signIn } = await start('SQLite');
  const { connection } = await signIn({ shop_id: 1 });
  expect((await connection.request('hello', {})).database).toBe('');
});
