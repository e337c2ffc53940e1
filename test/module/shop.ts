import 'reflect-metadata';
import { IsNotEmpty, IsOptional } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { defineImporter } from '#importer';

export const SCHEMA = [
  'CREATE TABLE shelves (id SERIAL_KEY, owner INT NOT NULL, name VARCHAR(40) NOT NULL)',
  `CREATE TABLE goods (id SERIAL_KEY, shop_id INT NOT NULL, sku VARCHAR(40) NOT NULL, shelf_id INT,
     added_by VARCHAR(40), UNIQUE (shop_id, sku), FOREIGN KEY (shelf_id) REFERENCES shelves (id))`,
  "INSERT INTO shelves (owner, name) VALUES (1, 'secret shelf'), (2, 'plain shelf')",
];

@Entity('shelves')
export class Shelf {
  @PrimaryGeneratedColumn() id!: number;
  @Column() owner!: number;
  @Column() name!: string;
}

@Entity('goods')
export class Good {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ name: 'shop_id' }) shopId!: number;
  @Column() sku!: string;
  @Column({ name: 'shelf_id' }) shelfId!: number;
  @Column({ name: 'added_by' }) addedBy!: string;
}

class ShelfRow {
  @IsNotEmpty() name!: string;
}

class GoodRow {
  @IsNotEmpty() sku!: string;
  @IsOptional() shelf?: string;
}

export const goods = defineImporter({
  name: 'goods',
  entity: Good,
  dto: GoodRow,
  fields: { shelf: { column: 'shelfId', relation: { entity: Shelf, by: 'name' } } },
  scope: (user) => (user.isSupport ? {} : { shopId: user.shop }),
  onCreate: (_, user) => ({ addedBy: user.id }),
});

const shelves = defineImporter({
  name: 'secret-shelves',
  entity: Shelf,
  dto: ShelfRow,
  authorize: (user) => user.id === 'ada',
  scope: (user) => (user.isSupport ? {} : { owner: user.shop }),
});

/** By token. */
export const USERS = {
  ada: { id: 'ada', name: 'Secret Ada', role: 'admin', shop: 1 },
  al: { id: 'al', shop: 1 },
  bob: { id: 'bob', role: 'admin', shop: 2 },
  support: { id: 'support', isSupport: true },
  shopless: { id: 'shopless' },
};

export const SHOP = { importers: [goods, shelves], authenticate: (token) => USERS[token] };
