import type { DecimalMark } from '#protocol';
import { BoundedSet, SET_RANGE } from './bounded-set.js';

/** No version or code has more places. This bounds the number of sets. */
const MOST_PLACES = 6;
const [ZERO, NINE] = [48, 57];

/**
 * Finds two texts that are one number but for their trailing zeros, such as `1.1` and `1.10`,
 * however far apart. Numbers of over six digits are told apart by a remainder. So it may see a pair
 * that is none, though only in a column that pads some of its numbers and not others.
 */
export class EqualNumberFinder {
  /** The numbers seen, by the decimal places that they need and then by the zeros after those. */
  private readonly seen: (BoundedSet | undefined)[][] = [];

  constructor(readonly mark: DecimalMark) {}

  /** Gives true if an earlier text was the same number, written otherwise. */
  add(text: string): boolean {
    const markAt = text.indexOf(this.mark);
    const places = markAt === -1 ? 0 : text.length - markAt - 1;
    if (places > MOST_PLACES) return false;
    let zeros = 0;
    while (zeros < places && text.charCodeAt(text.length - 1 - zeros) === ZERO) zeros++;

    const key = remainderOf(text, text.length - zeros, markAt);
    // Many programs print a bare 0 among amounts such as 0.00.
    if (key === undefined || (key === 0 && text.startsWith('0'))) return false;
    const byZeros = (this.seen[places - zeros] ??= []);
    const own = (byZeros[zeros] ??= new BoundedSet());
    own.add(key);
    return byZeros.some((other) => other !== own && other?.has(key));
  }
}

/** Of the digits before `end`, taken as a whole number. Gives nothing if there is more than digits. */
function remainderOf(text: string, end: number, markAt: number): number | undefined {
  let remainder = 0;
  for (let index = 0; index < end; index++) {
    if (index === markAt) continue;
    const code = text.charCodeAt(index);
    if (code < ZERO || code > NINE) return undefined;
    remainder = (remainder * 10 + code - ZERO) % SET_RANGE;
  }
  return remainder;
}
