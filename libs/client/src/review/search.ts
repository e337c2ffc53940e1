import { cellText, type Cell, type ColumnPlan } from '#protocol';
import { isErrorCell, shownText } from './shown-text.js';

export interface Search {
  text: string;
  columns: number[];
  /** `value` finds just the cells that `withReplacement` changes. The others go by what is shown. */
  match: 'value' | 'whole' | 'part';
  ignoresCase?: boolean;
}

export function createMatcher(search: Search): (cell: Cell, plan?: ColumnPlan) => boolean {
  if (search.match === 'value') return (cell) => cellText(cell).trim() === search.text.trim();
  const pattern = patternOf(search);
  if (search.match === 'whole')
    return (cell, plan) => shownText(cell, plan).trim().search(pattern) === 0;
  return (cell, plan) => !isErrorCell(cell) && shownText(cell, plan).search(pattern) !== -1;
}

/** Gives the new text of a cell that matches. */
export function createReplacer(search: Search, to: string): (shown: string) => string {
  if (search.match !== 'part') return () => to;
  const pattern = patternOf(search);
  // A function, since `$&` in plain text would stand for the match.
  return (shown) => shown.replace(pattern, () => to);
}

function patternOf({ text, match, ignoresCase }: Search): RegExp {
  const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const source = match === 'part' ? literal : `^${literal.trim()}$`;
  return new RegExp(source, ignoresCase ? 'giu' : 'gu');
}
