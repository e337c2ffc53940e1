import type { SourceRow } from '#protocol';
import { isTyped, isWords, styleOf } from '../shape/cell-kinds.js';
import { isUsualName, judgeRow } from '../shape/names-or-data.js';
import { extent, filledCells, filledCount, hasGapAbove } from '../shape/row-shape.js';
import { clashesWith, holdsTypedValues, profileOf, type Profile } from './profile.js';
import { LOOKAHEAD } from './row-window.js';

/** A second table may have this many rows of titles. */
const MOST_TITLES = 3;

/** Whether another table begins with these rows, which a blank row sets apart. */
export function opensSecondTable(rows: readonly SourceRow[], first: Profile): boolean {
  const start = rows.slice(0, MOST_TITLES + 1).findIndex((row) => filledCount(row) > 1);
  return start !== -1 && isOtherHeader(rows.slice(start), first, start > 0);
}

/** The rows above a second table, if one begins among them. `step` is that of a window. */
export function firstTableOf(
  rows: readonly SourceRow[],
  step: number,
  width: number,
  layout: Profile['layout'],
): readonly SourceRow[] {
  const end = rows.findIndex((row, index) => {
    const isSetApart = row.number - (rows[index - 1] ?? row).number > step;
    if (!isSetApart) return false;
    const first = profileOf(rows.slice(0, index), width, layout);
    return opensSecondTable(rows.slice(index, index + 1 + LOOKAHEAD), first);
  });
  return end === -1 ? rows : rows.slice(0, end);
}

function isOtherHeader(
  [names, ...rest]: readonly SourceRow[],
  first: Profile,
  hasTitle: boolean,
): boolean {
  const cells = names ? filledCells(names) : [];
  const [firstName] = cells;
  if (!names || firstName === undefined || !isWords(firstName)) return false;
  const end = rest.findIndex((row, index) => index > 0 && hasGapAbove(row, rest[index - 1]));
  const below = rest.slice(0, end === -1 ? undefined : end);
  if (below.length === 0) return false;

  const verdict = judgeRow(names, below);
  if (verdict === 'data') return false;
  const hasClash = first.columns.some((column, at) => clashesWith(names.cells[at], column));
  const isHeader = verdict === 'names' || hasClash;
  if (hasOtherWidth(names, below, first))
    return (
      isHeader || (cells.every(isWords) && (hasTitle || lacksTypedColumn(names, below, first)))
    );
  if (!isHeader) return false;
  return hasOtherTypes(below, first) || (hasTitle && hasClash) || namesEveryType(names, first);
}

/** Rows of data may well leave off an optional text, but seldom all leave off a number. */
function lacksTypedColumn(names: SourceRow, below: readonly SourceRow[], first: Profile): boolean {
  return below.length > 1 && first.columns.slice(extent(names)).some(holdsTypedValues);
}

function hasOtherWidth(names: SourceRow, below: readonly SourceRow[], first: Profile): boolean {
  const rows = [names, ...below];
  if (first.layout === 'lines' && rows.every(({ cells }) => cells.length !== first.usualLength))
    return new Set(rows.map(({ cells }) => cells.length)).size === 1;
  const width = Math.max(...rows.map(extent));
  return extent(names) > first.columns.length || first.sample.every((row) => extent(row) > width);
}

function hasOtherTypes(rows: readonly SourceRow[], first: Profile): boolean {
  const { columns } = profileOf(rows, first.columns.length, 'grid');
  return columns.some(({ kind }, column) => {
    const own = first.columns[column]?.kind;
    return kind !== undefined && own !== undefined && kind !== own;
  });
}

/** A word among numbers may be a slip, but not one above each of them, all written as names are. */
function namesEveryType(names: SourceRow, { columns }: Profile): boolean {
  const typed = [...columns.entries()].filter(([, column]) => holdsTypedValues(column));
  if (!typed.some(([, { values }]) => values.filter(isTyped).length > 1)) return false;
  const cells = filledCells(names);
  const areNames = new Set(cells.map(styleOf)).size === 1 || cells.some(isUsualName);
  return areNames && typed.every(([at, column]) => clashesWith(names.cells[at], column));
}
