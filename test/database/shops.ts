// Two shops that share their tables. `ann` works for the first.
import 'reflect-metadata';
import { IsInt, IsNotEmpty, IsOptional } from 'class-validator';
import {
  Column,
  DeleteDateColumn,
  Entity,
  JoinColumn,
  ManyToOne,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { defineImporter } from '#importer';
import type { Engine } from '../support/databases.js';
import { startTenants } from '../support/tenants.js';

@Entity('shops')
class Shop {
  @PrimaryGeneratedColumn() id!: number;
}

@Entity('categories')
class Category {
  @PrimaryGeneratedColumn() id!: number;
  @Column() name!: string;
  @DeleteDateColumn({ name: 'deleted_at', type: 'datetime' }) deletedAt!: Date;
}

@Entity('products')
class Product {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Shop) @JoinColumn({ name: 'shop_id' }) shop!: Shop;
  @ManyToOne(() => Category) @JoinColumn({ name: 'category_id' }) category!: Category;
  @Column() sku!: string;
  @Column() ean!: string;
  @Column() name!: string;
  @Column() author!: string;
  @DeleteDateColumn({ name: 'deleted_at', type: 'datetime' }) deletedAt!: Date;
}

class ProductRow {
  @IsOptional() id?: number;
  @IsInt() shop!: number;
  @IsNotEmpty() sku!: string;
  @IsOptional() ean?: string;
  @IsOptional() name?: string;
  @IsOptional() category?: string;
}

const schema = (unique: string) => [
  'CREATE TABLE shops (id SERIAL_KEY)',
  'CREATE TABLE categories (id SERIAL_KEY, shop_id INT NOT NULL, name VARCHAR(9), deleted_at DATETIME, UNIQUE (shop_id, name))',
  `CREATE TABLE products (id SERIAL_KEY, shop_id INT NOT NULL, sku VARCHAR(9) NOT NULL, ean VARCHAR(9) UNIQUE,
    name VARCHAR(20), category_id INT, author VARCHAR(5) NOT NULL, deleted_at DATETIME, UNIQUE (${unique}),
    FOREIGN KEY (shop_id) REFERENCES shops (id), FOREIGN KEY (category_id) REFERENCES categories (id))`,
  'CREATE TABLE orders (id SERIAL_KEY, product_id INT, FOREIGN KEY (product_id) REFERENCES products (id) ON DELETE CASCADE)',
  'INSERT INTO shops VALUES (1), (2)',
  `INSERT INTO categories VALUES (1, 2, 'Tools', NULL), (2, 1, 'Tools', NULL), (3, 2, 'Secret', NULL), (4, 1, 'Old', '2020-01-01')`,
  `INSERT INTO products (id, shop_id, sku, ean, name, author) VALUES (1, 1, 'A', 'a', 'ours', 'old'), (2, 2, 'B', 'b', 'secret', 'bob')`,
];

export async function startShops(
  engine: Engine,
  { unique = 'shop_id, sku', onCreate = (row, user): object => ({ author: user.name }) } = {},
) {
  const products = defineImporter({
    name: 't',
    entity: Product,
    dto: ProductRow,
    key: ['shop', 'sku'],
    fields: { category: { relation: { entity: Category, by: 'name' } } },
    scope: (user) => ({ shop: { id: user.shopId } }),
    onCreate,
  });
  const { db, signIn } = await startTenants(engine, schema(unique), {
    importers: [products],
    entities: [Shop, Category, Product],
    tables: ['products'],
  });
  const ann = await signIn({ id: 1, name: 'ann', shopId: 1 });
  const rowsOf = (shop: number, columns = '*') =>
    db.query(`SELECT ${columns} FROM products WHERE shop_id = ${shop} ORDER BY sku`);
  return { db, signIn, rowsOf, ...ann };
}
