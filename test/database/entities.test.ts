// What a host's own code would do with its DTOs and entities.
import 'reflect-metadata';
import { Transform } from 'class-transformer';
import { Allow, IsArray, IsEmail, IsOptional, MaxLength } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn, Tree, TreeChildren, TreeParent } from 'typeorm';
import { defineImporter } from '#importer';
import { createDatabase, onEachDatabase } from '../support/databases.js';
import { plainDataSource } from '../module/host.js';
import { csv, serve, startRowgate } from '../support/rowgate.js';

const TABLE = `CREATE TABLE users (id SERIAL_KEY, email VARCHAR(30) UNIQUE, code VARCHAR(4), ok TINYINT, n DOUBLE,
  role VARCHAR(9) DEFAULT 'user', tags TEXT, seen DATETIME UNIQUE)`;

@Entity('users')
class User {
  @PrimaryGeneratedColumn() id!: number;
  @Column() email!: string;
  @Column() code!: string;
  @Column() ok!: boolean;
  @Column('double') n!: number;
  @Column({ insert: false }) role!: string;
  @Column('simple-array') tags!: string[];
  @Column('datetime') seen!: Date;
}

const importerOf = (dto, options = {}) => ({
  importers: [defineImporter({ name: 't', entity: User, dto, ...options })],
});

onEachDatabase((engine) => {
  const start = (dto, options = {}) => startRowgate(engine, [TABLE], importerOf(dto, options));

  it('runs transforms before the rules, and matches by what they give', async () => {
    class Base {
      @Transform(({ value }) => value.toLowerCase().replace(' at ', '@')) @IsEmail() email!: string;
    }
    class Row extends Base {
      @Transform(({ value }) => (value === 'n/a' ? undefined : value.replaceAll(' ', '')))
      @Transform(() => 'out', { toPlainOnly: true })
      @IsOptional()
      @MaxLength(4)
      code?: string;
    }
    const { db, importCsv } = await start(Row);
    const file = csv(
      'email,code',
      'ann@x.org,a',
      'ANN at X.org,1 2 3 4',
      'bo@x.org,n/a',
      'cy@x.org,12345',
    );
    const { sheet, problems } = await importCsv(file, { mode: 'upsert' });
    expect([sheet.created, sheet.updated, problems]).toEqual([2, 1, [[5, 'code', 'rule_failed']]]);
    expect(await db.query('SELECT email, code FROM users ORDER BY id')).toEqual([
      ['ann@x.org', '1234'],
      ['bo@x.org', null],
    ]);
  });

  it.each([
    ['reads text', ({ value }) => value === 'true', ['1', '0']],
    ['reads text the other way', ({ value }) => value !== 'false', ['1', '0']],
    ['needs text', ({ value }) => value.toLowerCase() === 'yes', ['1', '0']],
    ['reads a no', ({ value }) => value === 'no', ['0', '1']],
    ['negates', ({ value }) => !value, ['0', '1']],
    ['forbids', () => false, ['0', '0']],
  ])('stores the right boolean under a transform that %s', async (_, transform, stored) => {
    class Row {
      @Transform(transform) @Allow() ok!: boolean;
    }
    const { db, importCsv } = await start(Row);
    await importCsv(csv('ok', 'Yes', 'no'));
    expect(await db.column('SELECT ok FROM users ORDER BY id')).toEqual(stored);
  });

  it('fails a row rather than guess whether a transform wants a number or its text', async () => {
    class Row {
      @Transform(({ value }) => (typeof value === 'string' ? Number(value) * 12 : value))
      @Allow()
      n!: number;
    }
    const unsure = await start(Row);
    expect((await unsure.importCsv(csv('n', '2'))).messages).toEqual([
      expect.stringContaining('`type`'),
    ]);
    for (const [type, stored] of [
      ['text', '24'],
      ['integer', '2'],
    ]) {
      const { db, importCsv } = await start(Row, { fields: { n: { type } } });
      await importCsv(csv('n', '2'));
      expect(await db.column('SELECT n FROM users')).toEqual([stored]);
    }
  });

  it('fails the row whose transform throws, and stores what a setter makes of a value', async () => {
    class Row {
      #code = '';
      @Transform(({ value }) => {
        if (value < 0) throw new Error('too low');
        return value * 2;
      })
      @Allow()
      n!: number;
      @Allow() get code(): string {
        return this.#code;
      }
      set code(text: string) {
        this.#code = text.toUpperCase();
      }
    }
    const { db, importCsv } = await start(Row);
    expect((await importCsv(csv('n,code', '1.25,ab', '-1,cd'))).messages).toEqual([
      expect.stringContaining('too low'),
    ]);
    expect(await db.query('SELECT n, code FROM users')).toEqual([['2.5', 'AB']]);
  });

  it('lets no new row set a column with `insert: false`', async () => {
    class Row {
      @Allow() email!: string;
      @Allow() role: string = 'guest';
    }
    const { db, importCsv } = await start(Row);
    const { problems } = await importCsv(csv('email,role', 'a,admin', 'b,', 'c,', 'c,editor'), {
      mode: 'upsert',
    });
    expect(problems).toEqual([[2, 'role', 'rule_failed']]);
    expect((await db.query('SELECT email, role FROM users ORDER BY id')).join(' ')).toBe(
      'b,user c,editor',
    );
  });

  it('stores an array in a `simple-array` column', async () => {
    class Listed {
      @IsArray() @MaxLength(3, { each: true }) tags!: string[];
    }
    const listed = await start(Listed);
    expect((await listed.importCsv(csv('tags', '"a, b"', 'long'))).problems).toEqual([
      [3, 'tags', 'rule_failed'],
    ]);
    expect(await listed.db.column('SELECT tags FROM users')).toEqual(['a,b']);

    class Converted {
      @Allow() tags!: string;
    }
    const { db, importCsv } = await start(Converted, {
      fields: { tags: { toColumn: (text) => text.split('|') } },
    });
    expect((await importCsv(csv('tags', 'a|b', '"a,b|c"'))).messages).toEqual([
      expect.stringContaining('comma'),
    ]);
    expect(await db.column('SELECT tags FROM users')).toEqual(['a,b']);
  });

  it('fails a row for which `toColumn` gives undefined, but not null', async () => {
    class Row {
      @Allow() code!: string;
    }
    const { db, importCsv } = await start(Row, {
      fields: { code: { toColumn: (text) => ({ one: '1', none: null })[text] } },
    });
    expect((await importCsv(csv('code', 'one', 'none', 'two'))).problems).toEqual([
      [4, 'code', 'conversion_failed'],
    ]);
    expect(await db.column('SELECT code FROM users ORDER BY id')).toEqual(['1', null]);
  });
});

describe('a date and time on SQLite', () => {
  class Row {
    @Allow() email?: string;
    @Allow() seen!: string;
  }
  const STORED =
    "INSERT INTO users (email, seen) VALUES ('old', '2024-01-01 00:00:00'), ('half', '2024-01-01 00:00:00.5')";

  it("is found by the host's own query", async () => {
    const { db, importCsv } = await startRowgate('SQLite', [TABLE, STORED], importerOf(Row));
    await importCsv(csv('email,seen', 'new,2024-03-01', 'old,2024-03-02 10:00:00.25'), {
      mode: 'upsert',
      key: ['email'],
    });
    const users = (await plainDataSource(db, { entities: [User] })).getRepository(User);
    expect(await users.findOneBy({ seen: new Date('2024-03-01T00:00:00Z') })).toMatchObject({
      email: 'new',
    });
    expect(await users.findOneBy({ seen: new Date('2024-03-02T10:00:00.250Z') })).toMatchObject({
      email: 'old',
    });
  });

  it.each([false, true])(
    'still matches a key that is stored without its zeros, with dryRun %s',
    async (dryRun) => {
      const { importCsv } = await serve(
        await createDatabase('SQLite', [TABLE, STORED]),
        importerOf(Row),
      );
      const file = csv('email,seen', 'a,2024-01-01', 'b,2024-01-01 00:00:00.500');
      const duplicates = [2, 3].map((row) => [row, 'seen', 'duplicate']);
      expect((await importCsv(file, { dryRun })).problems).toEqual(duplicates);
      expect((await importCsv(file, { dryRun, mode: 'upsert', key: ['email'] })).problems).toEqual(
        duplicates,
      );
      expect(
        (
          await importCsv(csv('email,seen', 'half,2024-01-01'), {
            dryRun,
            mode: 'update',
            key: ['email'],
          })
        ).problems,
      ).toEqual([duplicates[0]]);
      expect(
        (await importCsv(file, { dryRun, mode: 'upsert', key: ['seen'] })).sheet,
      ).toMatchObject({ updated: 2 });
    },
  );
});

it.each(['materialized-path', 'closure-table', 'nested-set'] as const)(
  'only updates a %s tree',
  async (kind) => {
    @Entity('nodes')
    @Tree(kind)
    class Node {
      @PrimaryGeneratedColumn() id!: number;
      @Column() name!: string;
      @TreeParent() parent!: object;
      @TreeChildren() children!: object[];
    }
    class Row {
      @Allow() id?: number;
      @Allow() name!: string;
    }
    const db = await createDatabase('SQLite', []);
    const nodes = (
      await plainDataSource(db, { entities: [Node], synchronize: true })
    ).getRepository(Node);
    await nodes.save({ name: 'root' });

    const common = { entity: Node, dto: Row, key: ['id'] } as const;
    const { importCsv } = await serve(db, {
      importers: [
        defineImporter({ name: 't', ...common }),
        defineImporter({ name: 'names', ...common, modes: ['update'] }),
      ],
    });
    await expect(importCsv(csv('name', 'leaf'))).rejects.toThrow(`Node is a ${kind} tree`);
    await importCsv(csv('id,name', '1,top'), { to: 'names', mode: 'update' });
    expect(await db.column('SELECT name FROM nodes')).toEqual(['top']);
  },
);
