import { Injectable } from '@nestjs/common';
import { hasEnded, type ImportState } from '#protocol';
import { Database } from '../database/database.js';
import type { Session } from '../database/session.js';
import { scratchTableName } from '../destinations/dry-run/dry-run.js';
import { ImportLifecycle } from '../imports/import-lifecycle.js';
import { stopped } from '../imports/transitions.js';
import { PlanStore } from '../stores/plan-store.js';

/** Each table that holds people's data, with a column by which it can be emptied bit by bit. */
const DATA_TABLES = {
  rowgate_undo: { order: 'id', rows: 100 },
  rowgate_parked: { order: 'last_row', rows: 20 },
  rowgate_failures: { order: 'source_row', rows: 5000 },
  rowgate_changes: { order: 'source_row', rows: 5000 },
  rowgate_left_alone: { order: 'id', rows: 5000 },
};

/** Removes what an import no longer needs. Its counts and settings stay for good, unless it was a review. */
@Injectable()
export class Retention {
  constructor(
    private readonly database: Database,
    private readonly lifecycle: ImportLifecycle,
    private readonly plans: PlanStore,
  ) {}

  /** Removes the parked batches and scratch tables of an import that has ended. */
  async clearWorkspace({ id, background, dryRun, sheets }: ImportState): Promise<void> {
    if (background) await this.removeRows('rowgate_parked', id);
    for (const sheet of dryRun ? sheets.keys() : []) {
      await this.database.withSession((session) =>
        session.execute(`DROP TABLE IF EXISTS ${scratchTableName(id, sheet)}`),
      );
    }
  }

  async expire(signal: AbortSignal): Promise<void> {
    const due = await this.database.read((session) =>
      session.select<{ id: string }>(
        'SELECT id FROM rowgate_imports WHERE is_cleared = 0 AND owner IS NULL AND (expires_at IS NULL OR expires_at < ?)',
        [Date.now()],
      ),
    );
    for (const { id } of due) {
      if (signal.aborted) return;
      // Marked first, so that no undo can begin on records that are half gone.
      const state = await this.lifecycle.change(id, (stored) => {
        const { state: current, owner } = stored;
        if (owner !== undefined || (current.expiresAt ?? Infinity) > Date.now()) return stored;
        const ended = hasEnded(current.status)
          ? current
          : stopped(current, 'cancelled', 'It was not resumed in time.');
        return { state: { ...ended, expiresAt: undefined } };
      });
      if (state.expiresAt === undefined) await this.clear(state);
    }
  }

  private async clear(state: ImportState): Promise<void> {
    await this.clearWorkspace(state);
    for (const table of Object.keys(DATA_TABLES) as (keyof typeof DATA_TABLES)[])
      await this.removeRows(table, state.id);
    await this.database.transaction((session) =>
      state.review ? this.removeRecord(session, state.id) : this.markCleared(session, state.id),
    );
  }

  private async markCleared(session: Session, id: string): Promise<void> {
    await this.plans.removeEdits(session, id);
    await session.execute('UPDATE rowgate_imports SET is_cleared = 1 WHERE id = ?', [id]);
  }

  private async removeRecord(session: Session, id: string): Promise<void> {
    await session.execute('DELETE FROM rowgate_imports WHERE id = ?', [id]);
    await session.execute('DELETE FROM rowgate_sheets WHERE import_id = ?', [id]);
    await session.execute('DELETE FROM rowgate_access WHERE import_id = ?', [id]);
    await session.execute('DELETE FROM rowgate_plans WHERE import_id = ?', [id]);
  }

  /** In small transactions, so that imports are not kept waiting. */
  private async removeRows(table: keyof typeof DATA_TABLES, id: string): Promise<void> {
    const { order, rows } = DATA_TABLES[table];
    for (let isDone = false; !isDone;) {
      isDone = await this.database.transaction(async (session) => {
        const [bound] = await session.select<{ last: number | string }>(
          `SELECT ${order} AS last FROM ${table} WHERE import_id = ? ORDER BY ${order} LIMIT 1 OFFSET ${rows}`,
          [id],
        );
        await session.execute(`DELETE FROM ${table} WHERE import_id = ? AND ${order} <= ?`, [
          id,
          Number(bound?.last ?? Number.MAX_SAFE_INTEGER),
        ]);
        return bound === undefined;
      });
    }
  }
}
