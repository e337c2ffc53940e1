import { Injectable } from '@nestjs/common';
import type { SavedMapping } from '#protocol';
import { tenantKey } from '../access/binding.js';
import type { Caller } from '../common/user.js';
import { Database } from '../database/database.js';
import { SavedMappingStore } from '../stores/saved-mapping-store.js';
import { ImporterRegistry } from './importer-registry.js';

@Injectable()
export class SavedMappingService {
  constructor(
    private readonly database: Database,
    private readonly registry: ImporterRegistry,
    private readonly store: SavedMappingStore,
  ) {}

  /** Leaves out the fields that the importer no longer has. */
  async recall(caller: Caller, importer: string): Promise<SavedMapping> {
    const binding = await this.registry.bind(caller, importer);
    const { fields } = await this.registry.getBound(binding, caller);
    const names = new Set(fields.map(({ name }) => name));
    const stillExists = ({ field }: { field: string | null }): boolean =>
      field === null || names.has(field);
    const { columns, values, fixed } = await this.database.read((session) =>
      this.store.recall(session, tenantKey(caller, binding.scope), importer),
    );
    return {
      columns: columns.filter(stillExists),
      values: values.filter(stillExists),
      fixed: fixed.filter(stillExists),
    };
  }
}
