import { cellText, MAX_EDITS, type Cell, type ColumnPlan, type Edits } from '#protocol';
import { shownText } from './shown-text.js';

export const NO_EDITS: Edits = { cells: [], replacements: [], leftOut: [] };

/** Edits travel with the plan, which must fit in one message even at three bytes a character. */
export const MAX_EDITED_CHARACTERS = 2_000_000;

export type CellEdit = Edits['cells'][number];

export function withCell(edits: Edits, row: number, column: number, text: string): Edits {
  return withCells(edits, [[row, column, text]]);
}

export function withCells(edits: Edits, cells: readonly CellEdit[]): Edits {
  if (cells.length === 0) return edits;
  const placeOf = ([row, column]: CellEdit): string => `${row}:${column}`;
  const changed = new Set(cells.map(placeOf));
  const others = edits.cells.filter((cell) => !changed.has(placeOf(cell)));
  return { ...edits, cells: [...others, ...cells] };
}

/** Changes every cell of the column that now shows `from`, whether the file or an edit put it there. */
export function withReplacement(edits: Edits, column: number, shown: string, to: string): Edits {
  const from = shown.trim();
  const follow = (position: number, text: string): string =>
    position === column && text.trim() === from ? to : text;
  const replacements = edits.replacements.map(
    ([position, source, text]): Edits['replacements'][number] => [
      position,
      source,
      follow(position, text),
    ],
  );
  // The file's own cells with that text may already show something else.
  if (!replacements.some(([position, source]) => position === column && source === from))
    replacements.push([column, from, to]);
  return {
    ...edits,
    replacements,
    cells: edits.cells.map(([row, position, text]) => [row, position, follow(position, text)]),
  };
}

export function withRowLeftOut(edits: Edits, row: number, isLeftOut: boolean): Edits {
  const others = edits.leftOut.filter((each) => each !== row);
  return { ...edits, leftOut: isLeftOut ? [...others, row] : others };
}

/** Takes rows that the reader has flagged for data, or takes that back. */
export function withRowsKept(edits: Edits, rows: readonly number[], areKept: boolean): Edits {
  const changed = new Set(rows);
  const others = (edits.kept ?? []).filter((each) => !changed.has(each));
  return { ...edits, kept: areKept ? [...others, ...rows] : others };
}

export function countEdits({ cells, replacements, leftOut, kept = [] }: Edits): number {
  return cells.length + replacements.length + leftOut.length + kept.length;
}

export function isPastLimit({ cells, replacements, leftOut, kept = [] }: Edits): boolean {
  return Math.max(cells.length, replacements.length, leftOut.length, kept.length) > MAX_EDITS;
}

export function isTooLong({ cells, replacements }: Edits): boolean {
  const length = [...cells, ...replacements].reduce((sum, [, , text]) => sum + text.length, 0);
  return length > MAX_EDITED_CHARACTERS;
}

/** The rows that two sets of edits treat differently, or `all` if that may be any row. */
export function rowsAffected(before: Edits, after: Edits): number[] | 'all' {
  if (JSON.stringify(before.replacements) !== JSON.stringify(after.replacements)) return 'all';
  const [was, is] = [rowEntries(before), rowEntries(after)];
  return [...was, ...is].flatMap(([key, row]) => (was.has(key) && is.has(key) ? [] : row));
}

function rowEntries({ cells, leftOut, kept = [] }: Edits): Map<string, number> {
  return new Map([
    ...cells.map((edit) => [JSON.stringify(edit), edit[0]] as const),
    ...leftOut.map((row) => [String(row), row] as const),
    ...kept.map((row) => [`kept ${row}`, row] as const),
  ]);
}

/** Gives a cell back what the file has in it. */
export function withOriginal(
  edits: Edits,
  row: number,
  column: number,
  original: Cell,
  plan?: ColumnPlan,
): Edits {
  const isReplaced = edits.replacements.some(
    ([position, from]) => position === column && from === cellText(original).trim(),
  );
  if (isReplaced) return withCell(edits, row, column, shownText(original, plan));
  return {
    ...edits,
    cells: edits.cells.filter(([each, position]) => each !== row || position !== column),
  };
}
