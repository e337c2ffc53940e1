import { columnTitle } from '#client';
import type { ColumnPlan, FieldInfo } from '#protocol';
import type { ReviewedSheet } from './review-types.js';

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

const WIDTHS = { text: 190, other: 130 };

/** The sheet's columns, then one for each cell that some row has beyond them. */
export function gridColumnsOf({ plan, fields }: ReviewedSheet, width: number): GridColumn[] {
  return Array.from({ length: width }, (_, position) => {
    const column = plan.columns[position];
    const field = fields.find(({ name }) => name === column?.field);
    const caption = column ? 'Left out' : 'Beyond the header';
    return {
      title: columnTitle(column?.header, position),
      caption: field ? `→ ${field.label}` : caption,
      width: field?.type.kind === 'text' ? WIDTHS.text : WIDTHS.other,
      plan: column,
      field,
      isEditable: field !== undefined || !column,
    };
  });
}
