import { Inject, Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { KeyedError } from '#protocol';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import type { RowgateUser } from '../common/user.js';
import { Database } from '../database/database.js';
import type { TableSchema } from '../database/table-schema.js';
import type { Binding } from '../stores/authority.js';
import { SettingsStore } from '../stores/settings-store.js';
import { withSettings } from './apply-settings.js';
import { compileCodeImporter } from './code-importer.js';
import { findTable, parentNamesOf, tableOf, unknownImporter } from './find-tables.js';
import { whyUnusable, type Importer } from './importer.js';
import { ImporterCatalog } from './importer-catalog.js';
import { withScope, withUser } from './scope.js';
import { compileTableImporter } from './table-importer.js';

/** Compiles importers, and asks for no permission. Tables are described anew each time, so a change needs no restart. */
@Injectable()
export class ImporterRegistry implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database,
    private readonly settings: SettingsStore,
    private readonly catalog: ImporterCatalog,
    @Inject(OPTIONS) private readonly options: InternalOptions,
  ) {}

  /** A misspelt name would otherwise only show as an importer that is missing. */
  async onApplicationBootstrap(): Promise<void> {
    const { tables = [], createTables } = this.options;
    if (tables === 'all' || tables.length === 0) return;
    const existing = new Set((await this.database.describeTables()).map(({ name }) => name));
    for (const name of tables.filter((each) => !existing.has(each))) {
      new Logger('Rowgate').warn(`There is no table ${name}${createTables ? ' yet' : ''}.`);
    }
  }

  /** Every importer's name, with a function that compiles it from one look at the tables. */
  async all(): Promise<Map<string, () => Importer | undefined>> {
    const tables = await this.database.describeTables();
    const settings = await this.database.read((session) => this.settings.read(session));
    const bare = tables.map(({ name }) => name).filter((name) => this.catalog.offersTable(name));
    const names = [...this.catalog.definitions.keys(), ...bare];
    return new Map(names.map((name) => [name, () => this.compileFrom(tables, name, settings)]));
  }

  /** Permission was given when the binding was made. */
  async getBound(binding: Binding, user: RowgateUser | undefined): Promise<Importer> {
    const importer = await this.compile(binding.importer);
    if (!importer) throw unknownImporter(binding.importer);
    return withBinding(importer, binding, user);
  }

  /** It is bound to no scope yet. */
  async compile(name: string): Promise<Importer | undefined> {
    const checked = this.catalog.definitions.get(name);
    const tableName = checked?.entity.tableName ?? name;
    const tables = await this.database.describeTables(tableName);
    const table = findTable(tables, tableName);
    for (const parent of table ? parentNamesOf(table, checked) : []) {
      if (parent !== table?.name) tables.push(...(await this.database.describeTables(parent)));
    }
    if (checked) return this.compileFrom(tables, name, new Map());
    const settings = await this.database.read((session) => this.settings.read(session, name));
    return this.compileFrom(tables, name, settings);
  }

  private compileFrom(
    tables: TableSchema[],
    name: string,
    settings: Map<string, Importer['settings']>,
  ): Importer | undefined {
    const checked = this.catalog.definitions.get(name);
    if (!this.catalog.offers(name)) return undefined;
    const table = checked ? tableOf(checked, tables) : tables.find((each) => each.name === name);
    if (!table) return undefined;

    const parents = parentNamesOf(table, checked).flatMap((each) => findTable(tables, each) ?? []);
    if (checked) return compileCodeImporter(checked, table, parents);
    return withSettings(compileTableImporter(table, parents), settings.get(name));
  }
}

/** Rejects an importer that can take no rows. */
export function withBinding(
  importer: Importer,
  binding: Binding,
  user: RowgateUser | undefined,
): Importer {
  const scoped = withScope(importer, binding.scope, binding.parents);
  const unusable = whyUnusable(scoped);
  if (unusable !== undefined) throw new KeyedError('unusable_importer', unusable);
  return user ? withUser(scoped, user) : scoped;
}
