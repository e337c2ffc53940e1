import type { KeyboardEvent } from 'react';

/** A row by its place under the filter, and a column by its position. */
export interface Cursor {
  index: number;
  column: number;
}

export interface Extent {
  rows: number;
  columns: number;
  rowsInSight: number;
}

export function clamped({ index, column }: Cursor, { rows, columns }: Extent): Cursor {
  return {
    index: Math.max(0, Math.min(index, rows - 1)),
    column: Math.max(0, Math.min(column, columns - 1)),
  };
}

/** Where a key takes the cursor, as in a spreadsheet. Gives nothing for any other key. */
export function moveCursor(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { index, column }: Cursor,
  extent: Extent,
): Cursor | undefined {
  const isFar = ctrlKey || metaKey;
  const step = isFar ? Infinity : 1;
  const page = Math.max(1, extent.rowsInSight - 2);
  const moves: Partial<Record<string, Cursor>> = {
    ArrowUp: { index: index - step, column },
    ArrowDown: { index: index + step, column },
    ArrowLeft: { index, column: column - step },
    ArrowRight: { index, column: column + step },
    PageUp: { index: index - page, column },
    PageDown: { index: index + page, column },
    Home: { index: isFar ? 0 : index, column: 0 },
    End: { index: isFar ? Infinity : index, column: Infinity },
  };
  const moved = moves[key];
  return moved && clamped(moved, extent);
}
