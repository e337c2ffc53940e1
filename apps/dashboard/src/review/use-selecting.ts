import { useRef, type KeyboardEvent, type MouseEvent } from 'react';
import type { GridStore } from './grid-store.js';
import { clamped, moveCursor, type Cursor, type Extent } from './move-cursor.js';
import { useDrag } from './use-drag.js';

interface SelectingOptions {
  frame: HTMLElement | null;
  grid: GridStore;
  extent: Extent;
  /** The cell at this distance from the frame's corner. */
  cellAt: (left: number, top: number) => Cursor;
  reveal: (cell: Cursor) => void;
}

export interface Selecting {
  /** Gives whether the key was one that moves or selects. */
  onKey: (event: KeyboardEvent) => boolean;
  onMouseDown: (event: MouseEvent) => void;
  /** Whether the click is a double one, or a tap, on the cursor's own cell. */
  opensCell: (event: MouseEvent) => boolean;
}

/** Moves the cursor and selects cells, by keyboard and mouse. */
export function useSelecting({ frame, grid, extent, cellAt, reveal }: SelectingOptions): Selecting {
  const isCursorPressed = useRef(false);
  const last = { index: extent.rows - 1, column: extent.columns - 1 };

  function moveTo(cell: Cursor): void {
    grid.select(grid.placeAt(cell));
    reveal(cell);
  }

  function extendTo(cell: Cursor): void {
    grid.select(grid.state.get().cursor, grid.placeAt(cell));
    reveal(cell);
  }

  function selectRows(from: number, to: number): void {
    grid.select(grid.placeAt({ index: from, column: 0 }), grid.placeAt({ ...last, index: to }));
  }

  function selectColumns(from: number, to: number): void {
    grid.select(grid.placeAt({ index: 0, column: from }), grid.placeAt({ ...last, column: to }));
  }

  const startDrag = useDrag(({ x, y }) => {
    if (!frame) return;
    const { left, top } = frame.getBoundingClientRect();
    const cell = clamped(cellAt(x - left, y - top), extent);
    if (isSameCell(cell, grid.state.get().corner)) return;
    isCursorPressed.current = false;
    extendTo(cell);
  });

  function onKey(event: KeyboardEvent): boolean {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const { cursor, corner } = grid.state.get();
    const next = moveCursor(event, shiftKey ? corner : cursor, extent);
    const isAll = key.toLowerCase() === 'a' && (ctrlKey || metaKey) && !altKey;
    if (next && shiftKey) extendTo(next);
    else if (next) moveTo(next);
    else if (isAll) selectColumns(0, last.column);
    else if (key === ' ' && ctrlKey) selectColumns(cursor.column, corner.column);
    else if (key === ' ' && shiftKey) selectRows(cursor.index, corner.index);
    else return false;
    return true;
  }

  /** The press ends any edit, so by its release another row may be under the pointer. */
  function onMouseDown({ target, button, shiftKey, clientX, clientY }: MouseEvent): void {
    isCursorPressed.current = false;
    const element = (target as HTMLElement).closest<HTMLElement>('[data-index], [data-column]');
    if (!element || button !== 0) return;
    const { index, column } = element.dataset;
    const { cursor, corner } = grid.state.get();
    const pressed = { index: Number(index), column: Number(column) };
    const from = shiftKey ? cursor : pressed;
    if (index === undefined) selectColumns(from.column, pressed.column);
    else if (column === undefined) selectRows(from.index, pressed.index);
    else if (shiftKey) extendTo(pressed);
    else {
      isCursorPressed.current = isSameCell(pressed, cursor) && isSameCell(cursor, corner);
      // What is drawn there, even if the cursor's own row is still being looked for.
      const number = grid.rowAt(pressed.index)?.number;
      grid.select(number === undefined ? grid.placeAt(pressed) : { ...pressed, number });
      reveal(pressed);
      startDrag({ x: clientX, y: clientY });
    }
  }

  /** As in a spreadsheet, typing after one click replaces the cell. A finger has no keys to type with. */
  function opensCell({ detail: clicks, nativeEvent }: MouseEvent): boolean {
    const isTouch = (nativeEvent as Partial<PointerEvent>).pointerType === 'touch';
    return isCursorPressed.current && (clicks > 1 || isTouch);
  }

  return { onKey, onMouseDown, opensCell };
}

function isSameCell(a: Cursor, b: Cursor): boolean {
  return a.index === b.index && a.column === b.column;
}
