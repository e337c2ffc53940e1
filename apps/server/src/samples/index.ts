import { categories } from './categories.js';
import { customers } from './customers.js';
import { products } from './products.js';

export { createSampleTables } from '../stores/sample-tables.js';

export const SAMPLE_DATABASE = 'sqlite:data/rowgate.db';

export const SAMPLE_IMPORTERS = [customers, categories, products];
