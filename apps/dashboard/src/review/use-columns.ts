import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { useLayoutEffect, useMemo } from 'react';
import { fitWidths, NUMBER_WIDTH } from './column-widths.js';
import type { GridColumn } from './grid-columns.js';

export interface ColumnLayout {
  inSight: VirtualItem[];
  width: number;
  /** The column at this distance from the left of what is in sight. */
  columnAt: (left: number) => number;
  reveal: (column: number) => void;
}

/** Works out where the columns are, and which are in sight. */
export function useColumns(
  frame: HTMLElement | null,
  frameWidth: number,
  columns: readonly GridColumn[],
  firstColumn: number,
): ColumnLayout {
  const widths = useMemo(() => {
    const needed = columns.map(({ width }) => width);
    return fitWidths(needed, frameWidth);
  }, [columns, frameWidth]);
  // eslint-disable-next-line react-hooks/incompatible-library -- the React compiler is not in use
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => frame,
    estimateSize: (position) => widths[position] ?? 0,
    initialOffset: widths
      .slice(0, Math.max(0, firstColumn - 1))
      .reduce((sum, width) => sum + width, 0),
    paddingStart: NUMBER_WIDTH,
    scrollPaddingStart: NUMBER_WIDTH,
    overscan: 3,
  });
  useLayoutEffect(() => across.measure(), [across, widths]);

  return {
    inSight: across.getVirtualItems(),
    width: across.getTotalSize(),
    columnAt: (left) => across.getVirtualItemForOffset(left + (frame?.scrollLeft ?? 0))?.index ?? 0,
    reveal: (column) => across.scrollToIndex(column),
  };
}
