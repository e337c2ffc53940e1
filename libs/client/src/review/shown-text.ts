import { cellText, type Cell, type ColumnPlan, type ErrorCell } from '#protocol';

/**
 * A cell as one would type it into its column. An edit is read by the column's decimal mark, so a
 * workbook's number that showed as `1.234` among decimal commas would come back a thousand times larger.
 */
export function shownText(cell: Cell | undefined, column: ColumnPlan | undefined): string {
  const text = cellText(cell);
  const isNumber = typeof cell === 'number' || (typeof cell === 'object' && cell.kind === 'number');
  return isNumber && column?.conventions?.decimal === ',' ? text.replace('.', ',') : text;
}

/** An edit is text, so the text of such a cell must not get into one: it would pass for a value. */
export function isErrorCell(cell: Cell): cell is ErrorCell {
  return typeof cell === 'object' && cell.kind === 'error';
}
