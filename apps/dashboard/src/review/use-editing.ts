import { useState, type KeyboardEvent } from 'react';
import type { GridStore } from './grid-store.js';
import { clamped, type Cursor, type Extent } from './move-cursor.js';
import type { RangeEdits } from './range-edits.js';
import { knownNumber, type Place } from './selection.js';

interface EditingOptions {
  frame: HTMLElement | null;
  grid: GridStore;
  edits: RangeEdits;
  extent: Extent;
  reveal: (cell: Cursor) => void;
}

interface Draft {
  place: Place;
  initial: string;
  /** Whether it began with the cell's own text, and not with a typed key. */
  isOwnText: boolean;
}

export interface Editing {
  draft: Draft | undefined;
  /** What follows a Tab is meant for the same row. This says that the row has left the filter. */
  isAdrift: boolean;
  begin: (initial: string, isOwnText: boolean) => void;
  end: (text: string | undefined, key?: KeyboardEvent) => void;
  write: (place: Place, text: string) => void;
  forgetTab: () => void;
}

/** Typing into one cell. It need not wait for the row to be fetched, so no key is lost. */
export function useEditing({ frame, grid, edits, extent, reveal }: EditingOptions): Editing {
  const [draft, setDraft] = useState<Draft>();
  const [tabbedIn, setTabbedIn] = useState<number>();
  const cursorRow = knownNumber(grid.state.get().cursor);

  function write({ number, column }: Place, text: string): void {
    grid.session.editCells(grid.sheet, async () => {
      const row = await number;
      return { cells: row === undefined ? [] : [[row, column, text]] };
    });
  }

  function begin(initial: string, isOwnText: boolean): void {
    const { cursor } = grid.state.get();
    grid.keepCursorRow(true);
    reveal(cursor);
    setTabbedIn(undefined);
    setDraft({ place: cursor, initial, isOwnText });
  }

  function end(text: string | undefined, key?: KeyboardEvent): void {
    if (!draft) return;
    const fillsSelection = key?.key === 'Enter' && (key.ctrlKey || key.metaKey);
    setDraft(undefined);
    if (text !== undefined && fillsSelection) edits.fill(text);
    else if (text !== undefined && isChanged(draft, text)) write(draft.place, text);
    if (key) frame?.focus({ preventScroll: true });
    if (key && text !== undefined && !fillsSelection) moveOn(key);
    grid.keepCursorRow(false);
  }

  function moveOn({ key, shiftKey }: KeyboardEvent): void {
    const { cursor } = grid.state.get();
    const { column } = clamped({ ...cursor, column: cursor.column + (shiftKey ? -1 : 1) }, extent);
    const next = key === 'Tab' ? { ...cursor, column } : grid.below(cursor);
    if (key === 'Tab') setTabbedIn(knownNumber(cursor));
    grid.select(next);
    reveal(next);
  }

  const isAdrift = tabbedIn !== undefined && tabbedIn !== cursorRow;
  return { draft, isAdrift, begin, end, write, forgetTab: () => setTabbedIn(undefined) };
}

/** A text area gives every line break as \n, which alone is no edit. */
function isChanged({ initial, isOwnText }: Draft, text: string): boolean {
  return !isOwnText || text.replace(/\r\n?/g, '\n') !== initial.replace(/\r\n?/g, '\n');
}
