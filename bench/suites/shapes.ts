import { statSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../command.js';
import { BenchDatabase } from '../database.js';
import { writeCsv, type Digest, type Shape } from '../shape.js';
import { ARTICLES } from '../shapes/articles.js';
import { CUSTOMERS, STORED_CUSTOMERS } from '../shapes/customers.js';
import { ORDERS } from '../shapes/orders.js';
import { WIDE } from '../shapes/wide.js';
import { insertIntoSqlite, sqliteCase } from '../sqlite.js';
import { compare, type BenchOptions, type Case, type Measurement } from '../suite.js';
import { writeCustomersXlsx } from '../xlsx-file.js';

interface Input {
  path: string;
  digest: Digest;
}

type Cases = (database: BenchDatabase, options: BenchOptions) => Case[] | Promise<Case[]>;

/** Wide and long rows are fewer, so that each file is of about the same size. */
const SHAPES: Record<string, Cases> = {
  '100 columns': (database, { folder, rows }) => plainCases(database, WIDE, folder, rows / 10),
  'long text': (database, { folder, rows }) => plainCases(database, ARTICLES, folder, rows / 20),
  relation: (database, { folder, rows }) => plainCases(database, ORDERS, folder, rows),
  upsert: upsertCases,
  xlsx: xlsxCases,
  SQLite: sqliteCases,
};

/** Other tables and files through the command. Here `--only` picks shapes. */
export async function shapesSuite(options: BenchOptions): Promise<void> {
  await BenchDatabase.use(async (database) => {
    for (const [name, casesOf] of Object.entries(SHAPES)) {
      if (!name.includes(options.only)) continue;
      console.log(`\n### ${name}\n`);
      await compare(await casesOf(database, options), { ...options, only: '' });
    }
  });
}

function written(shape: Shape, folder: string, rows: number, name = shape.table): Input {
  const path = join(folder, `${name}.csv`);
  const digest = writeCsv(path, shape, Math.ceil(rows));
  console.log(`${name}: ${digest.rows} rows, ${Math.round(statSync(path).size / 1e6)} MB`);
  return { path, digest };
}

function importing(path: string, to: string, url: string, ...args: string[]): Promise<Measurement> {
  return runCommand(['import', path, '--to', to, '--database', url, ...args]);
}

function plainCases(server: BenchDatabase, shape: Shape, folder: string, rows: number): Case[] {
  const database = server.for(shape);
  const { path, digest } = written(shape, folder, rows);
  return [
    database.loadDataCase(path, digest),
    // Ready-made statements would have their references looked up for nothing.
    ...(shape.references ? [] : [database.insertsCase(digest)]),
    database.checkedCase('Command', digest, () => importing(path, shape.table, database.url)),
  ];
}

/** `LOAD DATA` can't update, so it loads the same file into an empty table. */
function upsertCases(database: BenchDatabase, { folder, rows }: BenchOptions): Case[] {
  const { path, digest } = written(CUSTOMERS, folder, rows);
  const stored = written(STORED_CUSTOMERS, folder, rows / 2, 'stored');
  return [
    database.loadDataCase(path, digest),
    database.checkedCase(
      'Command, half of the keys exist',
      digest,
      () => importing(path, 'customers', database.url, '--mode', 'upsert'),
      () => database.loadData(stored.path),
    ),
  ];
}

/** `LOAD DATA` gets the same rows as CSV. */
async function xlsxCases(database: BenchDatabase, { folder, rows }: BenchOptions): Promise<Case[]> {
  const { path, digest } = written(CUSTOMERS, folder, rows);
  const workbook = join(folder, 'customers.xlsx');
  await writeCustomersXlsx(workbook, rows);
  return [
    database.loadDataCase(path, digest),
    database.checkedCase('Command', digest, () => importing(workbook, 'customers', database.url)),
  ];
}

function sqliteCases(_: BenchDatabase, { folder, rows }: BenchOptions): Case[] {
  const { path, digest } = written(CUSTOMERS, folder, rows);
  const file = join(folder, 'bench.db');
  return [
    sqliteCase('INSERTs alone', file, digest, () => insertIntoSqlite(file, rows)),
    sqliteCase('Command', file, digest, () => importing(path, 'customers', `sqlite:${file}`)),
  ];
}
