import { columnTitle } from '#client';
import type { ColumnPlan, FieldInfo } from '#protocol';
import { t } from '../i18n/text.js';
import type { ReviewedSheet } from '../model/review-types.js';
import { neededWidth } from './column-widths.js';

export interface GridColumn {
  title: string;
  /** Where its values go. */
  caption: string;
  /** What it takes to show its header and its longest cell in full. */
  width: number;
  plan?: ColumnPlan;
  field?: FieldInfo;
  /** An edit in a column that is left out would change nothing. */
  isEditable: boolean;
}

/** The sheet's columns, then one for each cell that some row has beyond them. */
export function gridColumnsOf(
  { plan, fields }: ReviewedSheet,
  width: number,
  longest: readonly string[],
): GridColumn[] {
  return Array.from({ length: width }, (_, position) => {
    const column = plan.columns[position];
    const field = fields.find(({ name }) => name === column?.field);
    const title = columnTitle(column?.header, position);
    const unused = column ? t('gridColumns.leftOut') : t('gridColumns.beyondTheHeader');
    const caption = field ? `→ ${field.label}` : unused;
    return {
      title,
      caption,
      width: neededWidth(title, caption, longest[position] ?? ''),
      plan: column,
      field,
      isEditable: field !== undefined || !column,
    };
  });
}
