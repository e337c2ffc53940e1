import { cellText, type Cell } from '#protocol';
import { plainDecimal } from './digits.js';

const PLACEHOLDER = /^(?:n\/?a|null|-)$/i;
const LONGEST_PLACEHOLDER = 4;
const NOT_ASCII = /[^ -~]/;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const FULL_WIDTH_SHIFT = 0xfee0;

/** Whether the text stands for a blank in a field that is not text or a choice. */
export function isPlaceholder(text: string): boolean {
  return text.length <= LONGEST_PLACEHOLDER && PLACEHOLDER.test(text);
}

/** A cell as a text field gets it. */
export function textOf(cell: Cell): string {
  if (typeof cell === 'string') return cell.trim();
  return typeof cell === 'number' ? digitsOf(cell) : cellText(cell).trim();
}

/** A number in full, never with an exponent. */
export function digitsOf(number: number): string {
  const text = String(number);
  return text.includes('e') ? (plainDecimal(text) ?? text) : text;
}

/**
 * Replaces typographic digits, spaces, dashes and apostrophes by a keyboard's. NFKC would go too
 * far: it reads 10² as 102.
 */
export function withPlainSigns(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  return text
    .replace(FULL_WIDTH, (sign) => String.fromCharCode(sign.charCodeAt(0) - FULL_WIDTH_SHIFT))
    .replace(/[\u200e\u200f]/g, '')
    .replace(/[\u00a0\u2007\u2009\u202f\u3000]/g, ' ')
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/[\u2019\u02bc]/g, "'")
    .trim();
}

/** Lower case without accents, so that `MÄRZ` finds `marz`. */
export function foldWord(word: string): string {
  const lower = word.toLowerCase();
  if (!NOT_ASCII.test(lower)) return lower;
  return lower
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
}
