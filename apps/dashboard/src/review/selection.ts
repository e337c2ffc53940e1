import type { Cursor } from './move-cursor.js';

/** While a row is not fetched yet, its number is on its way from the worker. */
export type RowNumber = number | Promise<number | undefined>;

/** Edits go by the number. The index only says where to draw, and changes as rows come and go. */
export interface Place extends Cursor {
  number: RowNumber;
}

export interface Selection {
  /** The cell that typing goes into. */
  cursor: Place;
  /** The opposite corner, which is the cursor itself if one cell is selected. */
  corner: Place;
}

export interface Bounds {
  top: Place;
  bottom: Place;
  left: number;
  right: number;
  rows: number;
  columns: number;
}

export function boundsOf({ cursor, corner }: Selection): Bounds {
  const [top, bottom] = cursor.index <= corner.index ? [cursor, corner] : [corner, cursor];
  const left = Math.min(cursor.column, corner.column);
  const right = Math.max(cursor.column, corner.column);
  return {
    top,
    bottom,
    left,
    right,
    rows: bottom.index - top.index + 1,
    columns: right - left + 1,
  };
}

export function knownNumber({ number }: Place): number | undefined {
  return typeof number === 'number' ? number : undefined;
}
