import { cellText, isBlankCell, type SourceRow } from '#protocol';
import type { RawSheet } from '../common/raw-sheet.js';
import { extent, firstFilled, median } from '../shape/row-shape.js';

export interface Columns {
  header: string[];
  /** How many blank columns lie left of the table. */
  offset: number;
}

export function numberedColumns(rows: SourceRow[]): Columns {
  const width = Math.max(0, ...rows.map(extent));
  return { header: Array.from({ length: width }, (_, index) => `Column ${index + 1}`), offset: 0 };
}

/** Columns at the edges that have neither a name nor values near the top are not the table's. */
export function namedColumns(
  names: SourceRow,
  below: SourceRow[],
  layout: RawSheet['layout'],
): Columns {
  const header = names.cells.map((cell) => cellText(cell).trim());
  if (layout === 'records') return { header, offset: 0 };

  // A workbook doesn't store blank names at the end, so there the data shows the width.
  const dataWidth =
    layout === 'grid'
      ? median(below.map(extent).concat(0))
      : Math.min(header.length, Math.max(0, ...below.map(extent)));
  const width = Math.max(extent(names), dataWidth);
  const offset = Math.max(0, Math.min(...[names, ...below].map(firstFilled)));
  return {
    header: Array.from({ length: width - offset }, (_, index) => header[offset + index] ?? ''),
    offset,
  };
}

/** As R writes a table: each row begins with a name of its own, for which the header has no cell. */
export function standsOverRowNames(names: SourceRow, below: SourceRow[]): boolean {
  const width = names.cells.length + 1;
  const rowNames = new Set(below.map(({ cells }) => cellText(cells[0]).trim()));
  const isWider = (row: SourceRow): boolean => row.cells.length === width && extent(row) === width;
  return (
    below.length > 1 && below.every(isWider) && rowNames.size === below.length && !rowNames.has('')
  );
}

export function columnsWithRowNames(names: SourceRow): Columns {
  return { header: ['', ...names.cells.map((cell) => cellText(cell).trim())], offset: 0 };
}

/** Whatever lies left of the table becomes an extra cell, so its row fails and nothing is lost. */
export function shiftLeft(row: SourceRow, { header, offset }: Columns): SourceRow {
  const cells = row.cells.slice(offset);
  const outside = row.cells.slice(0, offset).filter((cell) => !isBlankCell(cell));
  while (outside.length > 0 && cells.length < header.length) cells.push('');
  return { ...row, cells: cells.concat(outside) };
}
