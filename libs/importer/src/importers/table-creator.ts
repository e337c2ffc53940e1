import { Inject, Injectable, Logger } from '@nestjs/common';
import { msg, type Message } from '#messages';
import {
  findNameProblem,
  hasEnded,
  KeyedError,
  type CreateTableRequest,
  type ImportState,
  type NewTable,
} from '#protocol';
import { DatabaseError } from '../common/database-error.js';
import { describeForLog } from '../common/describe-error.js';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import { Database } from '../database/database.js';
import { isOwnTable, type TableSchema } from '../database/table-schema.js';
import { SavedMappingStore } from '../stores/saved-mapping-store.js';

/** Makes a new table for a file, and drops it again if the file's rows were all to go in and none did. */
@Injectable()
export class TableCreator {
  /** By name, the tables made here whose import has not ended. Only these are ever dropped. */
  private readonly awaited = new Map<string, { table: TableSchema; importId: string }>();
  private readonly logger = new Logger('Rowgate');

  constructor(
    private readonly database: Database,
    private readonly mappings: SavedMappingStore,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  async create({ forImport, ...table }: CreateTableRequest): Promise<void> {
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
    this.awaited.delete(table.name);
    if (forImport === undefined) return;
    const [made] = await this.database.describeTables(table.name);
    if (made) this.awaited.set(table.name, { table: made, importId: forImport });
  }

  /** Call it when an import has ended, on whichever server. It never rejects. */
  async follow({ id, status, atomic }: ImportState): Promise<void> {
    if (!hasEnded(status)) return;
    const tables = [...this.awaited.values()].filter(({ importId }) => importId === id);
    for (const { table } of tables) this.awaited.delete(table.name);
    if (!atomic || (status !== 'failed' && status !== 'cancelled')) return;
    for (const { table } of tables) await this.dropIfUnused(table);
  }

  private async dropIfUnused(table: TableSchema): Promise<void> {
    try {
      const referrers = await this.database.findReferrers(table.name);
      if (referrers.length === 0) await this.database.dropIfEmpty(table);
    } catch (error) {
      this.logger.warn(`The new table "${table.name}" stays: ${describeForLog(error)}`);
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
