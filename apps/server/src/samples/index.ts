import { categories } from './categories.js';
import { CreateSampleTables1797811200001 } from './create-sample-tables.js';
import { customers } from './customers.js';
import { products } from './products.js';

export const SAMPLE_DATABASE = 'sqlite:data/rowgate.db';

export const SAMPLE_IMPORTERS = [customers, categories, products];

export const SAMPLE_MIGRATIONS = {
  migrations: [CreateSampleTables1797811200001],
  migrationsTableName: 'rowgate_sample_migrations',
  migrationsRun: true,
};
