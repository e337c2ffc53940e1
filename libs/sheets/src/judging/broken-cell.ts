import { cellText } from '#protocol';
import type { Profile } from './profile.js';
import type { RowWindow } from './row-window.js';

const CLOSES_ONLY = /^[^"]+"$/;

/**
 * A quote that was not doubled can end a quoted cell of several lines early, and its other lines
 * then pass for short rows. Gives the number of the last, if the window's row begins such a cell.
 */
export function endOfBrokenCell(window: RowWindow, { usualLength }: Profile): number | undefined {
  const { cells, flag } = window.row;
  const last = cells[cells.length - 1];
  const isOpen = typeof last === 'string' && last.startsWith('"');
  if (!isOpen && flag !== 'stray_quote') return undefined;

  const end = window.below().find((row) => row.flag ?? row.cells.length >= usualLength);
  if (end?.flag !== 'stray_quote') return undefined;
  return end.cells.some((cell) => CLOSES_ONLY.test(cellText(cell))) ? end.number : undefined;
}
