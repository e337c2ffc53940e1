import type { MigrationInterface, QueryRunner } from 'typeorm';

/** SQLite only: samples never appear in a database that someone named. */
export class CreateSampleTables1797811200001 implements MigrationInterface {
  readonly name = 'CreateSampleTables1797811200001';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`CREATE TABLE customers (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      email VARCHAR(190) NOT NULL COLLATE NOCASE UNIQUE,
      first_name VARCHAR(60) NOT NULL,
      last_name VARCHAR(60) NOT NULL,
      company VARCHAR(120),
      country VARCHAR(2),
      plan VARCHAR(10) NOT NULL DEFAULT 'free',
      balance DECIMAL(12, 2) NOT NULL DEFAULT 0,
      signed_up_on DATE)`);
    await runner.query(`CREATE TABLE categories (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      name VARCHAR(80) NOT NULL COLLATE NOCASE UNIQUE,
      description TEXT)`);
    await runner.query(`CREATE TABLE products (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      sku VARCHAR(64) NOT NULL UNIQUE,
      name VARCHAR(160) NOT NULL,
      price_cents INTEGER NOT NULL,
      type VARCHAR(10) NOT NULL,
      weight DOUBLE,
      category_id INTEGER REFERENCES categories (id))`);
    await runner.query('CREATE INDEX products_category ON products (category_id)');
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of ['products', 'categories', 'customers']) {
      await runner.query(`DROP TABLE ${table}`);
    }
  }
}
