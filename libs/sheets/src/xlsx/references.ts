import type { Merge } from '../common/raw-sheet.js';

/** The column of a reference such as `AB12`, from 0. It is -1 if there are no letters. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; index < reference.length; index++) {
    // Lower-cases a letter, and leaves a digit below "a".
    const letter = (reference.charCodeAt(index) | 0x20) - 0x60;
    if (letter < 1) break;
    column = column * 26 + letter;
  }
  return column - 1;
}

export function parseRange(range: string): Merge {
  const [first = '', last = first] = range.replaceAll('$', '').split(':');
  const rowOf = (reference: string): number => Number(reference.replace(/\D/g, ''));
  return {
    firstRow: rowOf(first),
    lastRow: rowOf(last),
    firstColumn: columnOf(first),
    lastColumn: columnOf(last),
  };
}
