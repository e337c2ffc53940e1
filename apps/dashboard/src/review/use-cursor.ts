import { useState } from 'react';
import { clamped, type Cursor } from './move-cursor.js';
import type { RowWindow } from './use-row-window.js';

/**
 * The cursor stays on its row when rows above it come or go, as they do under a filter, so that
 * what is typed next lands in the row that was chosen. If its own row goes, it takes the next.
 */
export function useCursor(
  firstColumn: number,
  extent: Parameters<typeof clamped>[1],
  { rowAt, indexOf }: RowWindow,
): [Cursor, (next: Cursor) => void] {
  const [wanted, setWanted] = useState<Cursor & { number?: number }>({
    index: 0,
    column: firstColumn,
  });
  const followed = wanted.number === undefined ? undefined : indexOf(wanted.number);
  const cursor = clamped({ index: followed ?? wanted.index, column: wanted.column }, extent);
  const place = (next: Cursor): void => setWanted({ ...next, number: rowAt(next.index)?.number });

  const row = rowAt(cursor.index);
  const hasMoved = followed === undefined ? row !== undefined : followed !== wanted.index;
  if (hasMoved) place({ index: followed ?? cursor.index, column: wanted.column });
  return [cursor, place];
}
