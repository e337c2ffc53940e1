import { columnTitle } from '#client';
import type { ColumnPlan, FieldInfo } from '#protocol';
import { t } from '../i18n/text.js';
import type { ReviewedSheet } from '../model/review-types.js';

export interface GridColumn {
  title: string;
  /** Where its values go. */
  caption: string;
  width: number;
  plan?: ColumnPlan;
  field?: FieldInfo;
  /** An edit in a column that is left out would change nothing. */
  isEditable: boolean;
}

const WIDTH = { least: 96, most: 280, perCharacter: 7, padding: 26 };

/** The sheet's columns, then one for each cell that some row has beyond them. */
export function gridColumnsOf(
  { plan, fields }: ReviewedSheet,
  width: number,
  lengths: readonly number[],
): GridColumn[] {
  return Array.from({ length: width }, (_, position) => {
    const column = plan.columns[position];
    const field = fields.find(({ name }) => name === column?.field);
    const title = columnTitle(column?.header, position);
    const unused = column ? t('gridColumns.leftOut') : t('gridColumns.beyondTheHeader');
    const caption = field ? `→ ${field.label}` : unused;
    const needed =
      Math.max(title.length, caption.length, lengths[position] ?? 0) * WIDTH.perCharacter +
      WIDTH.padding;
    return {
      title,
      caption,
      width: Math.min(WIDTH.most, Math.max(WIDTH.least, needed)),
      plan: column,
      field,
      isEditable: field !== undefined || !column,
    };
  });
}
