import { Inject, Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { hasErrorCode, RowgateError, type ImporterInfo } from '#protocol';
import { Database } from '../database/database.js';
import { isOwnTable, type TableSchema } from '../database/table-schema.js';
import { OPTIONS, type InternalOptions } from '../options.js';
import { withSettings } from './apply-settings.js';
import { checkDefinition, type CheckedDefinition } from './check-definition.js';
import { compileCodeImporter } from './code-importer.js';
import { toImporterInfo, whyUnusable, type Importer } from './importer.js';
import { SettingsStore } from './settings-store.js';
import { compileTableImporter } from './table-importer.js';

const MOST_NAMES_LISTED = 20;

/** Finds importers. Tables are described anew each time, so a change to one needs no restart. */
@Injectable()
export class ImporterRegistry implements OnApplicationBootstrap {
  private readonly definitions = new Map<string, CheckedDefinition>();

  constructor(
    private readonly database: Database,
    private readonly settings: SettingsStore,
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

  /** A misspelt name would otherwise only show as an importer that is missing. */
  async onApplicationBootstrap(): Promise<void> {
    const { tables = [], createTables } = this.options;
    if (tables === 'all') return;
    const existing = new Set((await this.database.describeTables()).map(({ name }) => name));
    for (const name of tables.filter((each) => !existing.has(each))) {
      new Logger('Rowgate').warn(`There is no table ${name}${createTables ? ' yet' : ''}.`);
    }
  }

  async list(): Promise<ImporterInfo[]> {
    const tables = await this.database.describeTables();
    const fromCode = Array.from(this.definitions.values(), (checked) => describe(checked, tables));
    const settings = await this.database.read((session) => this.settings.read(session));
    const fromTables = tables
      .filter((table) => this.offers(table))
      .map((table) => withSettings(compileTableImporter(table, tables), settings.get(table.name)));
    return [...fromCode, ...fromTables.map(toImporterInfo)];
  }

  /** Rejects unless the importer exists and can take rows. */
  async get(name: string): Promise<Importer> {
    const importer = await this.compile(name);
    if (!importer) throw await this.unknown(name);
    const unusable = whyUnusable(importer);
    if (unusable !== undefined) throw new RowgateError('unusable_importer', unusable);
    return importer;
  }

  private async compile(name: string): Promise<Importer | undefined> {
    const checked = this.definitions.get(name);
    const tables = await this.database.describeTables(checked?.entity.tableName ?? name);
    const table = checked
      ? tableOf(checked, tables)
      : tables.find((each) => each.name === name && this.offers(each));
    if (!table) return undefined;

    const parentNames = new Set(table.foreignKeys.map((key) => key.referencedTable));
    for (const relation of checked?.relations.values() ?? []) parentNames.add(relation.table);
    const parents: TableSchema[] = [];
    for (const parent of parentNames) parents.push(...(await this.database.describeTables(parent)));
    if (checked) return compileCodeImporter(checked, table, parents);
    const settings = await this.database.read((session) => this.settings.read(session, name));
    return withSettings(compileTableImporter(table, parents), settings.get(name));
  }

  private offers({ name }: TableSchema): boolean {
    const { tables = [] } = this.options;
    if (isOwnTable(name) || this.definitions.has(name)) return false;
    if (tables !== 'all') return tables.includes(name);
    // Offering the bare table too would be a way round its importer's rules.
    return ![...this.definitions.values()].some(({ entity }) => entity.tableName === name);
  }

  private async unknown(name: string): Promise<RowgateError> {
    const names = (await this.list()).map((importer) => importer.name);
    const more = names.length > MOST_NAMES_LISTED ? ', …' : '.';
    const hint =
      names.length === 0
        ? 'The database has no tables to import into.'
        : `Choose one of: ${names.slice(0, MOST_NAMES_LISTED).join(', ')}${more}`;
    return new RowgateError('unknown_importer', `There is no importer or table "${name}". ${hint}`);
  }
}

function tableOf({ entity }: CheckedDefinition, tables: TableSchema[]): TableSchema {
  const table =
    tables.find(({ name }) => name === entity.tableName) ??
    tables.find(({ name }) => name.toLowerCase() === entity.tableName.toLowerCase());
  if (table) return table;
  throw new RowgateError('unusable_importer', `Table ${entity.tableName} does not exist.`);
}

/** One importer that has lost its table must not hide the others. */
function describe(checked: CheckedDefinition, tables: TableSchema[]): ImporterInfo {
  try {
    return toImporterInfo(compileCodeImporter(checked, tableOf(checked, tables), tables));
  } catch (error) {
    if (!hasErrorCode(error, 'unusable_importer')) throw error;
    const { name, label = name } = checked.definition;
    return {
      name,
      label,
      table: checked.entity.tableName,
      fields: [],
      modes: [],
      keys: [],
      unusable: error.message,
    };
  }
}
