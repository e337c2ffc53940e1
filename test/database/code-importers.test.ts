import 'reflect-metadata';
import {
  IsDate,
  IsEmail,
  IsInt,
  IsNotEmpty,
  IsOptional,
  MaxLength,
  Min,
  ValidateBy,
  ValidateIf,
} from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn, VersionColumn } from 'typeorm';
import { defineImporter } from '#importer';
import { onEachDatabase } from '../support/databases.js';
import { csv, startRowgate } from '../support/rowgate.js';

const TABLE = `CREATE TABLE items (id VARCHAR(36) PRIMARY KEY, version INT NOT NULL, sku VARCHAR(5) NOT NULL UNIQUE,
  price_cents INT, kind VARCHAR(9), weight DOUBLE, active TINYINT, tag VARCHAR(9), serial BIGINT, due DATETIME, owner VARCHAR(99))`;

@Entity('items')
class Item {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @VersionColumn() version!: number;
  @Column() sku!: string;
  @Column('int', { name: 'price_cents' }) priceCents!: number;
  @Column() kind!: string;
  @Column('double') weight!: number;
  @Column() active!: boolean;
  @Column({ transformer: { to: (tag: string) => tag.toUpperCase(), from: String } }) tag!: string;
  @Column('bigint') serial!: string;
  @Column('datetime') due!: Date;
  @Column() owner!: string;
}

class ItemRow {
  @IsNotEmpty() sku!: string;
  @IsOptional() @Min(0, { message: 'Nothing is cheaper than free.' }) price?: number;
  @IsNotEmpty() kind: string = 'digital';
  @ValidateIf((row) => row.kind === 'physical') @Min(0) weight?: number;
  @IsOptional() active?: boolean;
  @IsOptional() tag?: string;
  @IsOptional() @IsInt() serial?: number | null;
  @IsOptional() @IsDate() due?: Date;
  @IsOptional() @IsEmail() owner?: string;
}

function toCents(price: number): number {
  if (price === 13) throw new Error('that is unlucky');
  return price * 100;
}

const items = defineImporter({
  name: 't',
  entity: Item,
  dto: ItemRow,
  fields: {
    sku: { aliases: ['article number'] },
    price: { column: 'priceCents', toColumn: toCents },
    weight: { label: 'Mass' },
  },
});

onEachDatabase((engine) => {
  const start = (importer = items) => startRowgate(engine, [TABLE], { importers: [importer] });

  it('describes its fields from the DTO, the entity and the table, and hides the bare table', async () => {
    const importers = await (await start()).connection.request('importers', {});
    expect(importers.map(({ name }) => name)).toEqual(['t']);
    expect(importers[0].fields.slice(0, 5)).toMatchObject([
      {
        name: 'sku',
        label: 'SKU',
        required: true,
        unique: true,
        type: { kind: 'text', maxCharacters: 5 },
      },
      { name: 'price', required: false, type: { kind: 'decimal' } },
      { name: 'kind', required: false },
      { name: 'weight', label: 'Mass', required: false },
      { name: 'active', type: { kind: 'boolean' } },
    ]);
  });

  it('converts values, and fills what TypeORM would', async () => {
    const { db, importCsv } = await start();
    await importCsv(
      csv('Article Number,price,active,tag,serial,due', 'A,12.50,yes,new,42,2024-03-25 14:30'),
    );
    expect(
      await db.query(
        'SELECT sku, price_cents, kind, active, tag, serial, due, version, LENGTH(id) FROM items',
      ),
    ).toEqual([
      [
        'A',
        '1250',
        'digital',
        '1',
        'NEW',
        '42',
        `2024-03-25 14:30:00${engine === 'SQLite' ? '.000' : ''}`,
        '1',
        '36',
      ],
    ]);
  });

  it('applies conditional rules and custom messages, and words the rest plainly', async () => {
    const { importCsv } = await start();
    const { sheet, messages } = await importCsv(
      csv(
        'sku,price,kind,weight,owner',
        'A,1,digital',
        'B,1,physical',
        'C,1,physical,-1',
        'D,-1',
        'E,1,,,nobody',
        'TOOLONG',
      ),
    );
    expect(sheet.created).toBe(1);
    expect(messages).toEqual([
      'Mass is required.',
      'Mass must not be less than 0.',
      'Nothing is cheaper than free.',
      'Owner must be an email address.',
      'SKU can have at most 5 characters.',
    ]);
  });

  it('fails a row rather than round it for a number or after a conversion', async () => {
    const { importCsv } = await start();
    const { problems } = await importCsv(
      csv('sku,price,serial', 'A,,9007199254740993', 'B,0.125', 'C,13'),
    );
    expect(problems).toEqual([
      [2, 'serial', 'too_precise'],
      [3, 'price', 'invalid_number'],
      [4, 'price', 'conversion_failed'],
    ]);
  });

  it('waits for async rules, and fails alone a row that makes a rule throw', async () => {
    function validate(sku: string) {
      if (sku === 'BOOM') throw new Error('no idea');
      return Promise.resolve(sku !== 'TAKEN');
    }
    class Row {
      @ValidateBy({ name: 'isFree', validator: { validate } }, { message: '$property is taken' })
      sku!: string;
    }
    const { importCsv } = await start(defineImporter({ name: 't', entity: Item, dto: Row }));
    const { sheet, messages } = await importCsv(csv('sku', 'A', 'TAKEN', 'BOOM', 'B'));
    expect(sheet.created).toBe(2);
    expect(messages).toEqual(['SKU is taken.', 'A rule could not be applied to this row: no idea']);
  });

  it('tells clients its simple rules, and refuses to be edited', async () => {
    class Row {
      @MaxLength(4) sku!: string;
    }
    const { connection } = await start(defineImporter({ name: 't', entity: Item, dto: Row }));
    const [{ fields, settings }] = await connection.request('importers', { name: 't' });
    expect([fields[0].rules, settings]).toEqual([[{ kind: 'length', max: 4 }], undefined]);
    await expect(
      connection.request('editImporter', { importer: 't', settings: { fields: [] } }),
    ).rejects.toThrow('defined in code');
  });

  it('matches rows by no other key than one that it enforces', async () => {
    class Row {
      @IsOptional() id?: string;
      @IsOptional() sku?: string;
    }
    const { importCsv } = await start(
      defineImporter({ name: 't', entity: Item, dto: Row, key: ['sku'], enforceKey: true }),
    );
    const text = csv('id,sku', '3f2b8c1e-5d4a-4e6f-9a7b-0c1d2e3f4a5b,A');
    await expect(importCsv(text, { mode: 'upsert', key: ['id'] })).rejects.toThrow('only by sku');
    expect((await importCsv(text, { mode: 'upsert' })).sheet.created).toBe(1);
  });

  it('keeps every digit of JSON, or fails a row whose conversion would lose one', async () => {
    @Entity('notes')
    class Note {
      @PrimaryGeneratedColumn() id!: number;
      @Column('simple-json') kept!: object;
      @Column('simple-json') converted!: object;
    }
    class Row {
      @IsOptional() kept?: object;
      @IsOptional() converted?: object;
    }
    const fields = { kept: { type: 'json' }, converted: { toColumn: (value) => [value] } };
    const { db, importCsv } = await startRowgate(
      engine,
      ['CREATE TABLE notes (id SERIAL_KEY, kept TEXT, converted TEXT)'],
      { importers: [defineImporter({ name: 't', entity: Note, dto: Row, fields })] },
    );
    const { problems } = await importCsv(
      csv(
        'kept,converted',
        '[9007199254740993],[0.30000000000000004]',
        ',[9007199254740993]',
        ',"{""a"":1,""a"":2}"',
      ),
    );

    expect(problems).toEqual([
      [3, 'converted', 'too_precise'],
      [4, 'converted', 'invalid_json'],
    ]);
    expect(await db.query('SELECT kept, converted FROM notes')).toEqual([
      ['[9007199254740993]', '[[0.30000000000000004]]'],
    ]);
  });

  it('refuses to start with a field that has no column', async () => {
    await expect(start(defineImporter({ name: 't', entity: Item, dto: ItemRow }))).rejects.toThrow(
      'Importer "t": Item has no column "price"',
    );
  });
});
