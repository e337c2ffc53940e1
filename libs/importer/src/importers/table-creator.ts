import { Inject, Injectable } from '@nestjs/common';
import { msg, type Message } from '#messages';
import { findNameProblem, KeyedError, type NewTable } from '#protocol';
import { DatabaseError } from '../common/database-error.js';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import { Database } from '../database/database.js';
import { isOwnTable } from '../database/table-schema.js';
import { SavedMappingStore } from '../stores/saved-mapping-store.js';

/** Makes a new table for a file. */
@Injectable()
export class TableCreator {
  constructor(
    private readonly database: Database,
    private readonly mappings: SavedMappingStore,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  async create(table: NewTable): Promise<void> {
    const taken = (await this.database.describeTables(table.name)).map(({ name }) => name);
    const problem = this.whyNotAllowed(table.name) ?? findNameProblem(table, taken);
    if (problem !== undefined) throw new KeyedError('bad_table', problem);

    // What was confirmed for a dropped table of this name would outrank the new columns' names.
    await this.database.transaction((session) => this.mappings.forgetImporter(session, table.name));
    try {
      await this.database.createTable(table, primaryKeyName(table));
    } catch (error) {
      if (!(error instanceof DatabaseError) || error.isOutage) throw error;
      throw new KeyedError(
        'bad_table',
        msg('createTable.failed', { table: table.name, message: error.message }),
      );
    }
  }

  private whyNotAllowed(name: string): Message | undefined {
    const { createTables, tables = [], importers = [] } = this.options;
    if (!createTables) return msg('createTable.notAllowed');
    if (isOwnTable(name)) return msg('createTable.reservedName');
    if (importers.some((importer) => importer.name === name))
      return msg('createTable.importerExists', { name });
    const isOffered = tables === 'all' || tables.includes(name);
    return isOffered ? undefined : msg('createTable.notOffered', { name });
  }
}

/** The file may have an `id` of its own, which need not be unique or even a number. */
function primaryKeyName({ columns }: NewTable): string {
  const taken = new Set(columns.map(({ name }) => name.toLowerCase()));
  let name = 'id';
  while (taken.has(name)) name = `row_${name}`;
  return name;
}
