import { countDecimals, countWholeDigits, fitsFloat, plainDecimal } from '../common/digits.js';

/** From the most digits that a float may give back, down to those that it always does. */
const FLOAT_DIGITS = { 32: [9, 8, 7, 6], 64: [17, 16, 15] };

/** Rounds half away from zero, on the digits themselves. Negative places round to tens and up. */
export function roundDecimal(plain: string, places: number): string {
  const dropped = countDecimals(plain) - places;
  if (dropped <= 0) return plain;

  const sign = plain.startsWith('-') ? '-' : '';
  const digits = plain.replace(/[-.]/g, '').padStart(dropped + 1, '0');
  const head = digits.slice(0, -dropped);
  const kept = digits.charAt(head.length) >= '5' ? increment(head) : head;
  const magnitude =
    places > 0 ? `${kept.slice(0, -places)}.${kept.slice(-places)}` : kept + '0'.repeat(-places);
  return plainDecimal(sign + magnitude) ?? plain;
}

/** Keeps as many digits as the float gives back. A number beyond its range stays as it is. */
export function roundToFloat(plain: string, bits: 32 | 64): string {
  if (fitsFloat(plain, bits)) return plain;
  const zerosAfterPoint = /^-?0\.(0*)/.exec(plain)?.[1]?.length ?? 0;
  for (const digits of FLOAT_DIGITS[bits]) {
    const rounded = roundDecimal(plain, digits - countWholeDigits(plain) + zerosAfterPoint);
    if (fitsFloat(rounded, bits)) return rounded;
  }
  return plain;
}

function increment(digits: string): string {
  let last = digits.length - 1;
  while (digits[last] === '9') last--;
  const raised = last < 0 ? '1' : digits.slice(0, last) + String(Number(digits[last]) + 1);
  return raised + '0'.repeat(digits.length - 1 - last);
}
