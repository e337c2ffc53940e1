import type { ColumnDraft, SheetDraft } from '../../../model/draft-state.js';
import type { SheetOutcome } from '../../../model/sheet-outcome.js';
import type { Draft } from '../../../state/draft.js';

/** What every part of a sheet's panel is given. */
export interface SheetProps {
  draft: Draft;
  index: number;
  sheet: SheetDraft;
  outcome: SheetOutcome;
}

/** What each control of one column is given. */
export interface ColumnProps {
  title: string;
  column: ColumnDraft;
  onChange: (changes: Partial<ColumnDraft>) => void;
}
