// A config file for `rowgate --config`: the sample importer, with its DTO, on the benchmark's table.
import { customers } from '../dist/apps/server/src/samples/customers.js';

export const importers = [customers];
