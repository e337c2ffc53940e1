import { Injectable } from '@nestjs/common';
import { hasErrorCode, sentence, type ImporterInfo, type RowgateError } from '#protocol';
import { reasonFor } from '../common/describe-error.js';
import type { Caller } from '../common/user.js';
import { findColumn } from '../database/table-schema.js';
import { unknownImporter } from '../importers/find-tables.js';
import type { Importer } from '../importers/importer.js';
import { ImporterCatalog } from '../importers/importer-catalog.js';
import { toImporterInfo } from '../importers/importer-info.js';
import { ImporterRegistry, withBinding } from '../importers/importer-registry.js';
import { withScope } from '../importers/scope.js';
import type { Binding, ScopeValues } from '../stores/authority.js';
import { Permissions } from './permissions.js';

/** Gives a user the importers that they may use, each bound to their scope. */
@Injectable()
export class ImporterGuard {
  constructor(
    private readonly registry: ImporterRegistry,
    private readonly catalog: ImporterCatalog,
    private readonly permissions: Permissions,
  ) {}

  async list(caller: Caller): Promise<ImporterInfo[]> {
    const infos: ImporterInfo[] = [];
    for (const [name, compile] of await this.registry.all()) {
      const scope = await this.permissions.scopeFor(caller, name);
      if (!scope) continue;
      try {
        const importer = compile();
        if (!importer || !hasColumns(importer, scope)) continue;
        const parents = this.permissions.parentScopesFor(caller, importer);
        infos.push(toImporterInfo(withScope(importer, scope, parents)));
      } catch (error) {
        // One importer that has lost its table must not hide the others.
        if (!hasErrorCode(error, 'unusable_importer')) throw error;
        infos.push(this.describeUnusable(name, error));
      }
    }
    return infos;
  }

  /** Rejects unless the importer exists, the user may use it, and it can take rows. */
  async get(caller: Caller, name: string): Promise<Importer> {
    const [importer, binding] = await this.find(caller, name);
    return withBinding(importer, binding, caller);
  }

  async bind(caller: Caller, name: string): Promise<Binding> {
    const [, binding] = await this.find(caller, name);
    return binding;
  }

  private async find(caller: Caller, name: string): Promise<[Importer, Binding]> {
    const scope = await this.permissions.scopeFor(caller, name);
    const importer = scope && (await this.registry.compile(name));
    if (!importer || !hasColumns(importer, scope))
      throw unknownImporter(name, await this.list(caller));
    const parents = this.permissions.parentScopesFor(caller, importer);
    return [importer, { importer: name, scope, parents }];
  }

  private describeUnusable(name: string, error: RowgateError): ImporterInfo {
    const checked = this.catalog.definitions.get(name);
    const label = checked?.definition.label ?? name;
    const table = checked?.entity.tableName ?? name;
    return {
      name,
      label,
      table,
      fields: [],
      modes: [],
      keys: [],
      ...sentence('unusable', reasonFor(error)),
    };
  }
}

function hasColumns({ table }: Importer, scope: ScopeValues): boolean {
  return Object.keys(scope).every((name) => findColumn(table, name));
}
