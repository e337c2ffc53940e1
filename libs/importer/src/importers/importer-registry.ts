import { Inject, Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { render } from '#messages';
import { KeyedError } from '#protocol';
import { type InternalOptions, OPTIONS } from '../common/options.js';
import type { RowgateUser } from '../common/user.js';
import { Database } from '../database/database.js';
import type { Binding } from '../stores/authority.js';
import { SettingsStore } from '../stores/settings-store.js';
import { withSettings } from './apply-settings.js';
import { compileCodeImporter } from './code-importer.js';
import { findTreeObstacle } from './entity-trees.js';
import { parentNamesOf, tableOf, TableSet, unknownImporter } from './find-tables.js';
import { ImporterCatalog } from './importer-catalog.js';
import { type Importer, whyUnusable } from './importer.js';
import { warnOfListeners } from './listener-warnings.js';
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

  /** Not earlier, since a host's subscribers add themselves as its providers are made. */
  async onApplicationBootstrap(): Promise<void> {
    const logger = new Logger('Rowgate');
    for (const checked of this.catalog.definitions.values()) {
      const obstacle = findTreeObstacle(checked);
      if (obstacle)
        logger.warn(`Importer "${checked.definition.name}" can't be used. ${render(obstacle)}`);
      const warning = warnOfListeners(checked, this.database.dataSource);
      if (warning) logger.warn(warning);
    }

    // A misspelt name would otherwise only show as an importer that is missing.
    const { tables = [], createTables } = this.options;
    if (tables === 'all' || tables.length === 0) return;
    const existing = new Set((await this.database.describeTables()).map(({ name }) => name));
    for (const name of tables.filter((each) => !existing.has(each))) {
      logger.warn(`There is no table ${name}${createTables ? ' yet' : ''}.`);
    }
  }

  /** Every importer's name, with a function that compiles it from one look at the tables. */
  async all(): Promise<Map<string, () => Importer | undefined>> {
    const tables = new TableSet(await this.database.describeTables());
    const settings = await this.database.read((session) => this.settings.read(session));
    const bare = tables.names.filter((name) => this.catalog.offersTable(name));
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
    const table = new TableSet(tables).find(tableName);
    for (const parent of table ? parentNamesOf(table, checked) : []) {
      if (parent !== table?.name) tables.push(...(await this.database.describeTables(parent)));
    }
    if (checked) return this.compileFrom(new TableSet(tables), name, new Map());
    const settings = await this.database.read((session) => this.settings.read(session, name));
    return this.compileFrom(new TableSet(tables), name, settings);
  }

  private compileFrom(
    tables: TableSet,
    name: string,
    settings: Map<string, Importer['settings']>,
  ): Importer | undefined {
    const checked = this.catalog.definitions.get(name);
    if (!this.catalog.offers(name)) return undefined;
    const table = checked ? tableOf(checked, tables) : tables.find(name);
    if (!table || (!checked && table.name !== name)) return undefined;

    const parents = parentNamesOf(table, checked).flatMap((each) => tables.find(each) ?? []);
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
