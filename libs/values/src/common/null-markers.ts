import type { Cell } from '#protocol';
import { textOf } from './spelling.js';

/** What database dumps write for no value. It is never meant as text. */
export const DUMP_NULL = '\\N';
/** This may be a name or a word, so the file must show that it is a marker. */
export const WORD_NULL = 'NULL';

export type MarkerTest = (cell: Cell) => boolean;

/** Without leading zeros, since the code `000` is not the number 0. */
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** Gives nothing if there are no markers, so that the caller can skip the test. */
export function createMarkerTest(markers: readonly string[] = []): MarkerTest | undefined {
  if (markers.length === 0) return undefined;
  const texts = new Set(markers.map((marker) => marker.trim()));
  // A workbook shows -99.90 and holds -99.9.
  const numbers = new Set([...texts].filter((text) => PLAIN_NUMBER.test(text)).map(Number));
  return (cell) => (typeof cell === 'number' ? numbers.has(cell) : texts.has(textOf(cell)));
}
