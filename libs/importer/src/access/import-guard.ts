import { Injectable } from '@nestjs/common';
import type { ImportPlan } from '#protocol';
import type { Caller } from '../common/user.js';
import { Database } from '../database/database.js';
import { ImporterCatalog } from '../importers/importer-catalog.js';
import { AccessStore, asStored } from '../stores/access-store.js';
import type { Authority, Binding } from '../stores/authority.js';
import { unknownImport } from '../stores/import-records.js';
import { userKeyOf } from './binding.js';
import { ImporterGuard } from './importer-guard.js';
import { Permissions } from './permissions.js';

/** Says whose an import is, or will be. */
@Injectable()
export class ImportGuard {
  constructor(
    private readonly database: Database,
    private readonly store: AccessStore,
    private readonly catalog: ImporterCatalog,
    private readonly importers: ImporterGuard,
    readonly permissions: Permissions,
  ) {}

  find(id: string): Promise<Authority | undefined> {
    return this.database.read((session) => this.store.find(session, id));
  }

  /** Refuses another's import just as one that does not exist. */
  async get(caller: Caller, id: string): Promise<Authority> {
    const authority = await this.find(id);
    if (authority && (await this.permissions.sees(caller, authority))) return authority;
    throw unknownImport(id);
  }

  /** What a new import would run under. A retry stays in the scope of the rows that failed. */
  async authorityFor(caller: Caller, { sheets, retryOf }: ImportPlan): Promise<Authority> {
    const known = retryOf === undefined ? [] : [...(await this.get(caller, retryOf)).bindings];
    const bindings: Binding[] = [];
    for (const { importer } of sheets) {
      const binding =
        known.find((each) => each.importer === importer) ??
        (await this.importers.bind(caller, importer));
      known.push(binding);
      bindings.push(binding);
    }
    const needsUser = sheets.some(
      ({ importer }) => this.catalog.definitions.get(importer)?.definition.onCreate,
    );
    return {
      userId: caller.id,
      userKey: userKeyOf(caller),
      bindings,
      user: needsUser ? asStored(caller) : undefined,
    };
  }
}
