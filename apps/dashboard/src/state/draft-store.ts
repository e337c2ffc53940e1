import type { ImporterInfo } from '#protocol';
import type { DraftState, LostWork, SheetDraft } from '../model/draft-state.js';
import { Store } from './store.js';

/** The one copy of a draft, from which its plan is derived each time. */
export class DraftStore extends Store<DraftState> {
  constructor(importers: ImporterInfo[]) {
    super({
      step: 'columns',
      pace: 'live',
      options: {},
      progress: 0,
      sheets: [],
      importers,
      importerChanges: 0,
      createdTables: [],
      dryRuns: new Map(),
    });
  }

  sheet(index: number): SheetDraft | undefined {
    return this.get().sheets[index];
  }

  update(changes: Partial<DraftState>): void {
    this.set({ ...this.get(), ...changes });
  }

  updateSheet(index: number, change: (sheet: SheetDraft) => SheetDraft): void {
    const { sheets } = this.get();
    this.update({ sheets: sheets.map((sheet, each) => (each === index ? change(sheet) : sheet)) });
  }

  noteLoss({ columns, edits }: LostWork): void {
    if (columns + edits === 0) return;
    const { lost = { columns: 0, edits: 0 } } = this.get();
    this.update({ lost: { columns: lost.columns + columns, edits: lost.edits + edits } });
  }
}
