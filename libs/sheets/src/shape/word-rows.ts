import { cellText, type Cell, type SourceRow } from '#protocol';
import { isTelling, isTyped, isWords } from './cell-kinds.js';
import { judgeRow } from './names-or-data.js';
import { filledCount, hasGapAbove, hasSameTexts } from './row-shape.js';

const BRACKETS = /\[.*\]|\(.*\)|（.*）/;

/** Whether it has nothing but words, and has some where every row below has numbers or dates. */
export function standsAboveTypedData(row: SourceRow, rowsBelow: readonly SourceRow[]): boolean {
  const telling = row.cells.filter(isTelling);
  if (!telling.every((cell) => isWords(cell) || isUnit(cell))) return false;
  // Files that were joined end to end repeat their headings.
  const below = untilGap(rowsBelow).filter((each) => !hasSameTexts(each, row));
  // One number below says little, unless the words are plainly units.
  const hasBlanks = below.length > 0 && below.every((each) => filledCount(each) > filledCount(row));
  const least = hasBlanks || telling.some(isUnit) ? 1 : 2;

  const hasWordsAboveTyped = row.cells.some((cell, column) => {
    if (!isTelling(cell) || !mayBeHeading(cellText(cell).trim(), hasBlanks)) return false;
    const values = below.map(({ cells }) => cells[column]).filter(isTelling);
    return values.length >= least && values.every(isTyped);
  });
  return hasWordsAboveTyped && judgeRow(row, below) === 'names';
}

export function hasBrackets({ cells }: SourceRow): boolean {
  return cells.some((cell) => BRACKETS.test(cellText(cell)));
}

/** `12x` is a mistyped number, and so is `12 kg` in a full row. Neither is JSON a heading. */
function mayBeHeading(text: string, hasBlanks: boolean): boolean {
  return !/^[\d{]/.test(text) || (hasBlanks && /^10* \S/.test(text));
}

function isUnit(cell: Cell): boolean {
  return /^\[.*\]$|^\(.*\p{L}.*\)$/u.test(cellText(cell).trim());
}

/** What follows a blank row may be another table. */
function untilGap(rows: readonly SourceRow[]): SourceRow[] {
  const end = rows.findIndex((row, index) => index > 1 && hasGapAbove(row, rows[index - 1]));
  return rows.slice(0, end === -1 ? undefined : end);
}
