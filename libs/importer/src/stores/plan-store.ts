import { Injectable } from '@nestjs/common';
import type { ImportPlan, ImportState } from '#protocol';
import type { Session } from '../database/session.js';
import { unknownImport } from './import-records.js';
import { searchTextOf } from './import-search.js';
import { OwnTable } from './own-table.js';

export const PLANS = new OwnTable<{ import_id: string; search_text: string; plan: string }>(
  'rowgate_plans',
);

/** Keeps what is large and seldom changes: an import's plan, and the text by which it is found. */
@Injectable()
export class PlanStore {
  async add(session: Session, state: ImportState, plan: ImportPlan): Promise<void> {
    await PLANS.insert(session, [
      { import_id: state.id, search_text: searchTextOf(state), plan: JSON.stringify(plan) },
    ]);
  }

  async find(session: Session, id: string): Promise<ImportPlan | undefined> {
    const record = await PLANS.first(session, { select: ['plan'], where: { import_id: id } });
    return record && (JSON.parse(record.plan) as ImportPlan);
  }

  async get(session: Session, id: string): Promise<ImportPlan> {
    const plan = await this.find(session, id);
    if (!plan) throw unknownImport(id);
    return plan;
  }

  async updateSearchText(session: Session, before: ImportState, after: ImportState): Promise<void> {
    if (before.cancelledBy === after.cancelledBy && before.undoneBy === after.undoneBy) return;
    await PLANS.update(session, { search_text: searchTextOf(after) }, { import_id: after.id });
  }

  async removeEdits(session: Session, id: string): Promise<void> {
    const plan = await this.find(session, id);
    if (!plan?.sheets.some(({ edits }) => edits)) return;
    const sheets = plan.sheets.map((sheet) => ({ ...sheet, edits: undefined }));
    await PLANS.update(session, { plan: JSON.stringify({ ...plan, sheets }) }, { import_id: id });
  }
}
