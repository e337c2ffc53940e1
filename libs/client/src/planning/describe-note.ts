import { t } from '#messages';
import type { SheetPlan } from '#protocol';
import type { SheetNote } from '#sheets';
import { columnTitle } from '../common/format.js';

export function describeNote({ kind, row, count }: SheetNote): string {
  switch (kind) {
    case 'rows_above':
      return t('note.rowsAbove', { count, row });
    case 'hidden_rows':
      return t('note.hiddenRows', { count, row });
    case 'merged_cells':
      return t('note.mergedCells', { count, row });
    case 'joined_lines':
      return t('note.joinedLines', { row });
  }
}

export function describeCreateOnly({ columns }: SheetPlan): string[] {
  return columns.flatMap(({ header, field = '', createOnly }, position) =>
    createOnly ? t('note.createOnly', { column: columnTitle(header, position), field }) : [],
  );
}
