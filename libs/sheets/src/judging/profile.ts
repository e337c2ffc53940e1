import { cellText, isBlankCell, type Cell, type SourceRow } from '#protocol';
import type { RawSheet } from '../common/raw-sheet.js';
import { isAmount, isTelling, isTyped, kindOf } from '../shape/cell-kinds.js';
import { commonest, filledCount, isFence, median } from '../shape/row-shape.js';

export type ColumnKind = 'number' | 'date' | 'value' | 'text';

export interface ColumnProfile {
  /** That of most of its values. Missing if it has none. */
  kind?: ColumnKind;
  values: Cell[];
}

/** What a table's first rows show of the rows that belong in it. */
export interface Profile {
  layout: RawSheet['layout'];
  columns: ColumnProfile[];
  /** The rows that it was made from. */
  sample: readonly SourceRow[];
  /** How many cells most rows fill. */
  usualFill: number;
  /** How many cells most lines have, with the blank ones. */
  usualLength: number;
}

export function profileOf(
  rows: readonly SourceRow[],
  width: number,
  layout: RawSheet['layout'],
): Profile {
  const sample = rows.filter((row) => !row.flag && !isFence(row));
  const lengths = sample.map(({ cells }) => cells.length);
  // In a tie, the header's width wins.
  const usualLength = commonest([width, ...lengths]) ?? width;
  const whole = sample.filter(({ cells }) => layout !== 'lines' || cells.length === usualLength);
  const columns = Array.from({ length: width }, (_, column): ColumnProfile => {
    const values = whole.map(({ cells }) => cells[column]).filter(isTelling);
    return { kind: commonest(values.map(columnKindOf)), values };
  });
  return { layout, columns, sample, usualLength, usualFill: median(sample.map(filledCount)) };
}

export function columnKindOf(cell: Cell): ColumnKind {
  const kind = kindOf(cell);
  return kind === 'year' ? 'number' : kind;
}

export function holdsTypedValues({ kind }: ColumnProfile): boolean {
  return kind === 'number' || kind === 'date';
}

/** Whether the cell is words, in a column of numbers or dates. */
export function clashesWith(cell: Cell | undefined, column: ColumnProfile): boolean {
  return holdsTypedValues(column) && isTelling(cell) && !isTyped(cell);
}

/** How many digits follow a number's last mark. */
export function placesOf(cell: Cell | undefined): number | undefined {
  if (cell === undefined || isBlankCell(cell) || !isAmount(cell)) return undefined;
  return /[.,](\d+)\D*$/.exec(cellText(cell))?.[1]?.length ?? 0;
}
