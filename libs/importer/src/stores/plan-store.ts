import { Injectable } from '@nestjs/common';
import type { ImportPlan, ImportState } from '#protocol';
import type { Session } from '../database/session.js';
import { unknownImport } from './import-records.js';
import { searchTextOf } from './import-search.js';

/** Keeps what is large and seldom changes: an import's plan, and the text by which it is found. */
@Injectable()
export class PlanStore {
  async add(session: Session, state: ImportState, plan: ImportPlan): Promise<void> {
    await session.execute(
      'INSERT INTO rowgate_plans (import_id, search_text, plan) VALUES (?, ?, ?)',
      [state.id, searchTextOf(state), JSON.stringify(plan)],
    );
  }

  async find(session: Session, id: string): Promise<ImportPlan | undefined> {
    const [record] = await session.select<{ plan: string }>(
      'SELECT plan FROM rowgate_plans WHERE import_id = ?',
      [id],
    );
    return record && (JSON.parse(record.plan) as ImportPlan);
  }

  async get(session: Session, id: string): Promise<ImportPlan> {
    const plan = await this.find(session, id);
    if (!plan) throw unknownImport(id);
    return plan;
  }

  async updateSearchText(session: Session, before: ImportState, after: ImportState): Promise<void> {
    if (before.cancelledBy === after.cancelledBy && before.undoneBy === after.undoneBy) return;
    await session.execute('UPDATE rowgate_plans SET search_text = ? WHERE import_id = ?', [
      searchTextOf(after),
      after.id,
    ]);
  }

  async removeEdits(session: Session, id: string): Promise<void> {
    const plan = await this.find(session, id);
    if (!plan?.sheets.some(({ edits }) => edits)) return;
    const sheets = plan.sheets.map((sheet) => ({ ...sheet, edits: undefined }));
    await session.execute('UPDATE rowgate_plans SET plan = ? WHERE import_id = ?', [
      JSON.stringify({ ...plan, sheets }),
      id,
    ]);
  }
}
