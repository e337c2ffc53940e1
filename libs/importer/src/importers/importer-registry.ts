import { Inject, Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { hasErrorCode, RowgateError, type ImporterInfo } from '#protocol';
import type { Binding } from '../access/binding.js';
import { Permissions } from '../access/permissions.js';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import type { Caller, RowgateUser } from '../common/user.js';
import { Database } from '../database/database.js';
import { findColumn, type TableSchema } from '../database/table-schema.js';
import { SettingsStore } from '../stores/settings-store.js';
import { withSettings } from './apply-settings.js';
import { compileCodeImporter } from './code-importer.js';
import { findTable, parentNamesOf, tableOf, unknownImporter } from './find-tables.js';
import { toImporterInfo, whyUnusable, type Importer } from './importer.js';
import { ImporterCatalog } from './importer-catalog.js';
import { withScope, withUser } from './scope.js';
import type { ScopeValues } from './scope-values.js';
import { compileTableImporter } from './table-importer.js';

/** Finds a user's importers. Tables are described anew each time, so a change needs no restart. */
@Injectable()
export class ImporterRegistry implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database,
    private readonly settings: SettingsStore,
    private readonly catalog: ImporterCatalog,
    private readonly permissions: Permissions,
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

  async list(caller: Caller): Promise<ImporterInfo[]> {
    const tables = await this.database.describeTables();
    const settings = await this.database.read((session) => this.settings.read(session));
    const bare = tables.filter(({ name }) => this.catalog.offersTable(name));
    const infos: ImporterInfo[] = [];

    for (const name of [...this.catalog.definitions.keys(), ...bare.map((table) => table.name)]) {
      const scope = await this.permissions.scopeFor(caller, name);
      if (!scope) continue;
      try {
        const importer = this.compileFrom(tables, name, settings);
        if (!importer || !hasColumns(importer, scope)) continue;
        const parents = this.permissions.parentScopesFor(caller, importer);
        infos.push(toImporterInfo(withScope(importer, scope, parents)));
      } catch (error) {
        // One importer that has lost its table must not hide the others.
        if (!hasErrorCode(error, 'unusable_importer')) throw error;
        infos.push(this.describeUnusable(name, error.message));
      }
    }
    return infos;
  }

  /** Rejects unless the importer exists, the user may use it, and it can take rows. */
  async get(caller: Caller, name: string): Promise<Importer> {
    const [importer, binding] = await this.find(caller, name);
    return bound(importer, binding, caller);
  }

  async bind(caller: Caller, name: string): Promise<Binding> {
    const [, binding] = await this.find(caller, name);
    return binding;
  }

  /** Asks for no permission: that was given when the binding was made. */
  async getBound(binding: Binding, user: RowgateUser | undefined): Promise<Importer> {
    const importer = await this.compile(binding.importer);
    if (!importer) throw unknownImporter(binding.importer);
    return bound(importer, binding, user);
  }

  private async find(caller: Caller, name: string): Promise<[Importer, Binding]> {
    const scope = await this.permissions.scopeFor(caller, name);
    const importer = scope && (await this.compile(name));
    if (!importer || !hasColumns(importer, scope))
      throw unknownImporter(name, await this.list(caller));
    const parents = this.permissions.parentScopesFor(caller, importer);
    return [importer, { importer: name, scope, parents }];
  }

  private async compile(name: string): Promise<Importer | undefined> {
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

  private describeUnusable(name: string, unusable: string): ImporterInfo {
    const checked = this.catalog.definitions.get(name);
    const label = checked?.definition.label ?? name;
    const table = checked?.entity.tableName ?? name;
    return { name, label, table, fields: [], modes: [], keys: [], unusable };
  }
}

function bound(importer: Importer, binding: Binding, user: RowgateUser | undefined): Importer {
  const scoped = withScope(importer, binding.scope, binding.parents);
  const unusable = whyUnusable(scoped);
  if (unusable !== undefined) throw new RowgateError('unusable_importer', unusable);
  return user ? withUser(scoped, user) : scoped;
}

function hasColumns({ table }: Importer, scope: ScopeValues): boolean {
  return Object.keys(scope).every((name) => findColumn(table, name));
}
