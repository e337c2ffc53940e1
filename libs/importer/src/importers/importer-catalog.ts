import { Inject, Injectable } from '@nestjs/common';
import { RowgateError } from '#protocol';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import { Database } from '../database/database.js';
import { isOwnTable } from '../database/table-schema.js';
import { checkDefinition, type CheckedDefinition } from './check-definition.js';

/** What the options offer, by name, before any table or user is looked at. */
@Injectable()
export class ImporterCatalog {
  readonly definitions = new Map<string, CheckedDefinition>();

  constructor(
    database: Database,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {
    for (const definition of options.importers ?? []) {
      if (this.definitions.has(definition.name)) {
        throw new RowgateError(
          'bad_configuration',
          `Two importers are named "${definition.name}".`,
        );
      }
      this.definitions.set(definition.name, checkDefinition(definition, database.dataSource));
    }
  }

  offers(name: string): boolean {
    return this.definitions.has(name) || this.offersTable(name);
  }

  offersTable(name: string): boolean {
    const { tables = [] } = this.options;
    if (isOwnTable(name) || this.definitions.has(name)) return false;
    if (tables !== 'all') return tables.includes(name);
    // Offering the bare table too would be a way round its importer's rules.
    return this.writersOf(name).length === 0;
  }

  /** A database may store a table's name in another case than its entity's. */
  writersOf(table: string): CheckedDefinition[] {
    return [...this.definitions.values()].filter(
      ({ entity }) => entity.tableName.toLowerCase() === table.toLowerCase(),
    );
  }
}
