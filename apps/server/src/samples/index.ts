import { MigrationExecutor } from 'typeorm';
import type { Database } from '#importer';
import { categories } from './categories.js';
import { CreateSampleTables1797811200001 } from './create-sample-tables.js';
import { customers } from './customers.js';
import { products } from './products.js';

export const SAMPLE_DATABASE = 'sqlite:data/rowgate.db';

export const SAMPLE_IMPORTERS = [customers, categories, products];

export const SAMPLE_MIGRATIONS = {
  migrations: [CreateSampleTables1797811200001],
  migrationsTableName: 'rowgate_sample_migrations',
};

/** Left to the data source, servers that start together would each create the tables. */
export async function createSamples(database: Database): Promise<void> {
  await database.whileMigrating(async ({ runner }) => {
    const executor = new MigrationExecutor(database.dataSource, runner);
    executor.transaction = 'none';
    await executor.executePendingMigrations();
  });
}
