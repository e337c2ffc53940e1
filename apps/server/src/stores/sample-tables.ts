import type { Database } from '#importer';

const STATEMENTS = [
  `CREATE TABLE IF NOT EXISTS customers (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    email VARCHAR(190) NOT NULL COLLATE NOCASE UNIQUE,
    first_name VARCHAR(60) NOT NULL,
    last_name VARCHAR(60) NOT NULL,
    company VARCHAR(120),
    country VARCHAR(2),
    plan VARCHAR(10) NOT NULL DEFAULT 'free',
    balance DECIMAL(12, 2) NOT NULL DEFAULT 0,
    signed_up_on DATE)`,
  `CREATE TABLE IF NOT EXISTS categories (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name VARCHAR(80) NOT NULL COLLATE NOCASE UNIQUE,
    description TEXT)`,
  `CREATE TABLE IF NOT EXISTS products (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    sku VARCHAR(64) NOT NULL UNIQUE,
    name VARCHAR(160) NOT NULL,
    price_cents INTEGER NOT NULL,
    type VARCHAR(10) NOT NULL,
    weight DOUBLE,
    category_id INTEGER REFERENCES categories (id))`,
  'CREATE INDEX IF NOT EXISTS products_category ON products (category_id)',
];

/** SQLite only: samples never appear in a database that someone named. */
export function createSampleTables(database: Database): Promise<void> {
  return database.whileMigrating(async (session) => {
    for (const statement of STATEMENTS) await session.execute(statement);
  });
}
