import { Injectable } from '@nestjs/common';
import { hasEnded, type ImportState, type SavedMapping } from '#protocol';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import { AccessStore } from '../stores/access-store.js';
import { PlanStore } from '../stores/plan-store.js';
import { SavedMappingStore } from '../stores/saved-mapping-store.js';
import type { Importer } from './importer.js';

/** Decides which imports' mappings are remembered, and gives them back. */
@Injectable()
export class SavedMappingService {
  constructor(
    private readonly database: Database,
    private readonly store: SavedMappingStore,
    private readonly plans: PlanStore,
    private readonly access: AccessStore,
  ) {}

  /** Saves a sheet's mapping in the transaction that first keeps rows of it, and so only once. */
  async note(session: Session, before: ImportState, after: ImportState): Promise<void> {
    const { id, dryRun } = after;
    if (dryRun) return;
    const [earlier, now] = [sheetsWithRows(before), sheetsWithRows(after)];
    // Version 1 saved an import's mappings at its start, and may have left it unfinished.
    if (now.length === 0 && hasEnded(after.status) && !hasEnded(before.status))
      await this.store.forget(session, id);

    const added = now.filter((index) => !earlier.includes(index));
    if (added.length === 0) return;
    const { tenants = [] } = await this.access.get(session, id);
    const { sheets } = await this.plans.get(session, id);
    for (const index of added) {
      const [tenant, sheet] = [tenants[index], sheets[index]];
      if (tenant !== undefined && sheet) await this.store.learn(session, tenant, id, sheet);
    }
  }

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

/** The positions of the sheets with rows in their tables. A row that was there as it is counts too. */
function sheetsWithRows({ sheets, atomic, status }: ImportState): number[] {
  // Until it ends, an all-or-nothing import counts rows that it may yet roll back.
  if (atomic && !hasEnded(status)) return [];
  return sheets.flatMap(({ created, updated, unchanged }, index) =>
    created + updated + unchanged > 0 ? index : [],
  );
}
