import { Injectable } from '@nestjs/common';
import type { SavedMapping } from '#protocol';
import { Database } from '../database/database.js';
import { SavedMappingStore } from '../stores/saved-mapping-store.js';
import type { Importer } from './importer.js';

@Injectable()
export class SavedMappingService {
  constructor(
    private readonly database: Database,
    private readonly store: SavedMappingStore,
  ) {}

  /** Leaves out the fields that the importer no longer has. */
  async recall({ name: importer, fields }: Importer, tenant: string): Promise<SavedMapping> {
    const names = new Set(fields.map(({ name }) => name));
    const stillExists = ({ field }: { field: string | null }): boolean =>
      field === null || names.has(field);
    const { columns, values, fixed } = await this.database.read((session) =>
      this.store.recall(session, tenant, importer),
    );
    return {
      columns: columns.filter(stillExists),
      values: values.filter(stillExists),
      fixed: fixed.filter(stillExists),
    };
  }
}
