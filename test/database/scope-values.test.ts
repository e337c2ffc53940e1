import 'reflect-metadata';
import { IsNotEmpty, IsOptional } from 'class-validator';
import { ChildEntity, Column, Entity, PrimaryGeneratedColumn, TableInheritance } from 'typeorm';
import { defineImporter } from '#importer';
import { onEachDatabase } from '../support/databases.js';
import { csv } from '../support/rowgate.js';
import { startTenants } from '../support/tenants.js';

@Entity('pets')
@TableInheritance({ column: { type: 'varchar', name: 'kind' } })
class Pet {
  @PrimaryGeneratedColumn() id!: number;
  @Column() home!: string;
  @Column() name!: string;
  @Column() note!: string;
}
@ChildEntity('cat')
class Cat extends Pet {}
@ChildEntity('dog')
class Dog extends Pet {}

class PetRow {
  @IsNotEmpty() name!: string;
  @IsOptional() note?: string;
}

const cats = defineImporter({
  name: 't',
  entity: Cat,
  dto: PetRow,
  scope: (user) => ({ home: user.home }),
});

onEachDatabase((engine) => {
  const noCase = engine === 'SQLite' ? 'COLLATE NOCASE' : 'CHARACTER SET latin1';
  const schema = [
    `CREATE TABLE pets (id SERIAL_KEY, home VARCHAR(6) ${noCase} NOT NULL, kind VARCHAR(9) NOT NULL,
      name VARCHAR(9) NOT NULL, note VARCHAR(9), UNIQUE (home, name))`,
    `INSERT INTO pets VALUES (1, 'é?''a', 'cat', 'Tom', NULL), (2, 'é?''a', 'dog', 'Rex', NULL)`,
  ];

  it('tells apart tenants that the collation takes for one, and the classes of one table', async () => {
    const { db, signIn } = await startTenants(engine, schema, {
      importers: [cats],
      entities: [Pet, Cat, Dog],
    });
    const page = { importer: 't', offset: 0, limit: 9 };
    for (const home of ["é?'A", "é?'a ", "e?'a", "é猫'a"]) {
      const { connection, importCsv } = await signIn({ id: 1, home });
      expect((await connection.request('tableRows', page)).rows).toEqual([]);
      expect((await importCsv(csv('name,note', 'Tom,x'), { mode: 'update' })).sheet.failed).toBe(1);
    }

    const { connection, importCsv } = await signIn({ id: 1, home: "é?'a" });
    expect((await connection.request('tableRows', page)).rows).toEqual([['Tom', null]]);
    const upsert = await importCsv(csv('name,note', 'Tom,x', 'Rex,x'), { mode: 'upsert' });
    expect(upsert.sheet).toMatchObject({ updated: 1, failed: 1 });
    await importCsv(csv('name', 'Kit'), { mode: 'replace' });
    expect(await db.query('SELECT kind, name, note FROM pets ORDER BY name')).toEqual([
      ['cat', 'Kit', null],
      ['dog', 'Rex', null],
    ]);

    const tooLong = await signIn({ id: 1, home: 'seven..' });
    await expect(tooLong.connection.request('tableRows', page)).rejects.toThrow('at most 6');
  });
});
