import { Injectable } from '@nestjs/common';
import type { Memory } from '#protocol';
import type { Caller } from '../user.js';
import { Database } from '../database/database.js';
import { ImporterRegistry } from '../importers/importer-registry.js';
import { MemoryStore } from './memory-store.js';

@Injectable()
export class MemoryService {
  constructor(
    private readonly database: Database,
    private readonly registry: ImporterRegistry,
    private readonly store: MemoryStore,
  ) {}

  /** Leaves out the fields that the importer no longer has. */
  async recall(_: Caller, importer: string): Promise<Memory> {
    const names = new Set((await this.registry.get(importer)).fields.map(({ name }) => name));
    const stillExists = ({ field }: { field: string | null }): boolean =>
      field === null || names.has(field);
    const { columns, values, fixed } = await this.database.read((session) =>
      this.store.recall(session, '', importer),
    );
    return {
      columns: columns.filter(stillExists),
      values: values.filter(stillExists),
      fixed: fixed.filter(stillExists),
    };
  }
}
